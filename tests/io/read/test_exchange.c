/* GML, UCINET DL, BIOM and Burmeister contexts. */
#include "io/read/cases.h"

#define GRAPH "a,b|p,q|10/11"
#define GML_NODES "graph [ node [ id 0 bipartite 0 ] node [ id 1 bipartite 1 ] "
#define BIOM_IDS                                                                                   \
    "\"rows\":[{\"id\":\"a\",\"metadata\":{\"id\":[1]}},{\"id\":[\"b\"]}],"                        \
    "\"columns\":[{\"id\":\"p\"},{\"id\":\"q\"}]"
#define BIOM(type, data) "{\"data\":" data ",\"matrix_type\":\"" type "\"," BIOM_IDS "}"
#define CONTEXT "B\n\n2\n2\n\na\nb\np\nq\n"

static void gml_is_read(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"Creator \"igraph\"\n# note\ngraph\n[ edge [ source 1 target 0 ]\n"
         "node [ name \"a &amp; &#233;\" type 0 graphics [ id 5 ] id 0 ] node [ id 1 type 1 ] ]\n",
         "a & \303\251|1|1", NULL, NULL},
        {GML_NODES "edge [ source 0 target 1 value -2.5 ] ]", "0|1|-2.5", NULL, "weighted=yes"},
        {GML_NODES "edge [ source 0 target 1 weight 2 n 0 ] ]", "0|1|0", NULL, "value_column=n"},
        {GML_NODES "] graph [ ]", "0|1|0", "first graph", NULL},
    };
    CHECK_READINGS(cases);
}

static void ucinet_is_read(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"DL NR=2, NC=2\nROW LABELS:\na,b\nCOLUMN LABELS:\n\"p\" q\nDATA:\n1 0 1\n1\n", GRAPH, NULL,
         NULL},
        {"dl nr 2 nc 2 nm=1 labels embedded data:\np q\na 1 0\nb 2 3\n", GRAPH, NULL, NULL},
        {"dl nr=2 nc=2 format=edgelist2 labels embedded\ndata:\na p\na q 0\nb p 2\nb q\n", GRAPH,
         NULL, NULL},
        {"dl nr=2 nc=3 format=nodelist2\ndata:\n1 1 3\n2 2\n", "||101/010", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void biom_is_read(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {BIOM("sparse", "[[0,0,1.0],[1,0,2],[1,1,3e0]]"), GRAPH, NULL, NULL},
        {BIOM("dense", "[[1,0],[2,3]]"), GRAPH, NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void contexts_are_read(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {CONTEXT "X.\nxX\n", GRAPH, NULL, NULL},
        {"B\nzoo\n1\n2\nan ox\np\nq\n.X\n", "an ox|p,q|01", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void faults_are_named(void **state)
{
    (void)state;
    static const struct refusal cases[] = {
        {GML_NODES, "GML lacks a ]", NULL},
        {GML_NODES "edge [ source ] ]", "needs a key and a value", NULL},
        {GML_NODES "edge [ source 0 target 2 ] ]", "\"2\" is never declared", NULL},
        {"graph [ node [ id 0 ] ]", "\"bipartite\" or \"type\"", NULL},
        {"a,p\n", "as GML does", "format=gml"},
        {"dl n=2 data:\n0 1\n1 0\n", "UCINET DL file has one mode", NULL},
        {"dl nr=1 nc=2 format=blockmatrix\n", "\"blockmatrix\" is not read", NULL},
        {"dl nr=1 nc=2 data:\n1\n", "cut short", NULL},
        {"dl nr=1 nc=2 data:\n1 0 1\n", "more cells", NULL},
        {"dl nr=1 data:\n1\n", "needs NR and NC", NULL},
        {"dl nr=2 nc=1 row labels: a a\n", "listed twice", NULL},
        {"dl nr=1 nc=1 format=el2 labels embedded data:\na p\nb p\n", "one row more", NULL},
        {BIOM("sparse", "[[0,2,1]]"), "index from 0", NULL},
        {BIOM("dense", "[[1,0]]"), "a row for each id", NULL},
        {BIOM("dense", "[[1,0],[1,0],[1,0]]"), "no more rows", NULL},
        {"{\"matrix_type\":\"dense\"}", "BIOM 1.0", NULL},
        {CONTEXT "X.\n", "ends before its last row", NULL},
        {CONTEXT "X.\nX\n", "line 11: expected a row of 2 cells", NULL},
        {CONTEXT "X.\nX?\n", "--missing", NULL},
        {CONTEXT "X.\nXX\n..\n", "more rows", NULL},
    };
    CHECK_REFUSALS(BC_ERROR_FORMAT, cases);
}

static void limits_are_kept(void **state)
{
    (void)state;
    static const struct refusal cases[] = {
        {GML_NODES "]", "--max-vertices", "max_vertices=1"},
        {"dl nr=4000000000 nc=1 data:\n", "--max-vertices", NULL},
        {BIOM("dense", "[[1,0],[2,3]]"), "--max-edges", "max_edges=2"},
        {"B\n\n4000000000\n1\n", "--max-vertices", NULL},
    };
    CHECK_REFUSALS(BC_ERROR_LIMIT, cases);
}

static void each_format_is_read_by_its_own_rules(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"Title \"t\" by [ name \"me\" ] graph [ node [ ID 1 id 0 Label \"x\" label "
         "\"&Auml;&alpha;&euro;&no;\" bipartite 0 ] "
         "node [ id 1 ID 0 Bipartite 1 ] edge [ source 0 Source 1 target 1 weight 2 Weight 0 ] ]",
         "\303\204\316\261\342\202\254&no;|1|1", NULL, NULL},
        {"dl\nlabels embedded nr=2 nc=2 format=el2 data:\na p\nb P\nB q\n", GRAPH, NULL, NULL},
        {"dl nr=2 nc=2 row labels: a b col labels: p q labels embedded data:\nQ P\nb 1 1\nA 0 1\n",
         GRAPH, NULL, NULL},
        {"dl nr=2 nc=1 format=el2 row labels: a A labels embedded data:\nA p\n", "a,A|p|0/1", NULL,
         NULL},
        {BIOM("sparse", "[[0.0,0.0,5.0],[0,1,NaN],[1e0,0,1],[1.0,1.0,2.0]]"), GRAPH, NULL,
         "missing=absent"},
    };
    CHECK_READINGS(cases);
    static const struct refusal faults[] = {
        {BIOM("sparse", "[[0.5,0,1]]"), "the index from 0", NULL},
        {BIOM("sparse", "[[0,0,1,[1]]]"), "a row, a column and a value", NULL},
        {BIOM("dense", "[[0,0,1],[1,1]]"), "a cell for each column", NULL},
        {"dl nr=2 nc=1 row labels: a b nr=1 data:\n1\n", "not as many", NULL},
    };
    CHECK_REFUSALS(BC_ERROR_FORMAT, faults);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gml_is_read),
        cmocka_unit_test(ucinet_is_read),
        cmocka_unit_test(biom_is_read),
        cmocka_unit_test(contexts_are_read),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(limits_are_kept),
        cmocka_unit_test(each_format_is_read_by_its_own_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
