/* Tables with a line for each observation. */
#include "io/read/cases.h"

#include <stdio.h>

#define GRAPH "a,b|p,q|10/11"
#define ENDS "row_column=u col_column=v"

static void a_value_needs_evidence(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"u,v,kept,air\na,p,0,17\nb,p,1,17\nb,q,0,9\n", GRAPH, "whatever \"kept\" holds", ENDS},
        {"u,v,kept\na,p,0\nb,p,1\nb,q,0\nb,p,0\n", GRAPH, "--value-column 3", NULL},
        {"u,v,kept,by\na,p,no,Jo\nb,p,yes,Al\nb,q,no,Al\n", GRAPH, "whatever \"kept\"", ENDS},
        {"u,v,wind,air\na,p,0,7\nb,p,3,7\nb,q,0,9\na,p,0,8\n", GRAPH, "whatever \"wind\"", ENDS},
        {"u,v,by,air\na,p,Jo,-2\nb,p,Al,7\nb,q,Al,\n", GRAPH, "whatever \"air\"", ENDS},
        {"u,v,by,seenDateTime\na,p,Jo,\nb,p,Al,1984\nb,q,Al,\n", GRAPH, NULL, ENDS},
        {"u,v,air,by\na,p,7,Jo\nb,p,7,Al\nb,q,9,Al\n", GRAPH, NULL, ENDS},
        {"u,v,kept,air\na,p,0,7\nb,p,1,7\nb,p,0,9\nb,q,1,9\n", "a,b|p,q|00/10", "whatever",
         ENDS " repeats=sum threshold=1.5"},
    };
    CHECK_READINGS(cases);
    static const struct refusal doubts[] = {
        {"u,v,air,by\na,p,7,Jo\na,p,8,Al\nb,q,9,Al\n",
         "--value-column 3 if \"air\" is it, or --value-column none", "weighted=yes"}};
    CHECK_REFUSALS(BC_ERROR_FORMAT, doubts);
}

static void a_value_that_removes_a_pair_is_told(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"u,v,air,n_seen\na,p,0,2\na,q,7,0\nb,p,7,1\nb,q,9,1\nb,q,9,4\n", GRAPH,
         "line 3: column 4 (\"n_seen\") was taken for the value, by which 1 listed pair is", ENDS},
        {"u,v,by,got\na,p,Jo,1\na,q,Jo,0\nb,p,Al,1\nb,q,Al,1\n", GRAPH, "(\"got\") was taken",
         ENDS},
        {"u,v,ki,by\na,p,2.5,Jo\nb,p,3,Al\nb,q,1,Al\nc,q,0,Al\n", "a,b,c|p,q|10/11/00",
         "(\"ki\") was taken", ENDS},
        {"u,v,count\na,p,2\na,q,\nb,p,1\nb,q,1\n", GRAPH, "--value-column none", NULL},
        {"u,v,count\na,p,2\na,q,0\nb,p,1\nb,q,1\n", GRAPH, NULL, "value_column=count"},
    };
    CHECK_READINGS(cases);
}

static void times_and_flags_are_no_ends(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"on,at,u,v\n3.6.21,9:30,a,p\n3.6.21,13:00,b,p\n4.6.21,1:05 pm,b,q\n", GRAPH,
         "columns 3 and 4", NULL},
        {"on,at,u,v\n3-Jun,9h30,a,p\n3-Jun,13h00,b,p\n4-Jul,9h05,b,q\n", GRAPH, "columns 3 and 4",
         NULL},
        {"in,of,u,v\n2021-06,Jun-21,a,p\n2021-06,Jun-21,b,p\n2021-07,Jul-21,b,q\n", GRAPH,
         "columns 3 and 4", NULL},
        {"on,u,v\n,a,p\n2021-06-03,b,p\nNA,b,q\n", GRAPH, "columns 2 and 3", NULL},
        {"kept,u,wet,v\n0,a,yes,p\n1,b,no,p\n0,b,no,q\n", GRAPH, "columns 2 and 4", NULL},
        {"lat,air,u,v\n45.5,7.5,a,p\n45.5,8,b,p\n46.1,9,b,q\n", GRAPH, "columns 3 and 4", NULL},
        {"date,time,count,u,v\n3.6.21,9:30,2,a,p\n3.6.21,9:40,1,b,p\n4.6.21,9:30,1,b,q\n", GRAPH,
         "columns 4 and 5", NULL},
        {"obs_id,u,v,air,wind\nR1,a,p,7,2\nR2,b,p,8,2\nR3,b,q,9,3\n", GRAPH, "columns 2 and 3",
         NULL},
        {"on,u,v\n3.6.21,a,p\n3.6.21,b,p\n4.6.21,b,q\n", GRAPH, "columns 2 and 3", "row_column=u"},
        {"date,u,v\n3.6.21,a,p\n3.6.21,b,p\n3.6.21,b,\n4.6.21,b,q\n", GRAPH, "columns 2 and 3",
         NULL},
    };
    CHECK_READINGS(cases);
}

static void headings_mark_the_ends_anywhere(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"id,kind,node_from,node_to,way\n1,m,7,4,up\n2,m,8,4,up\n3,k,8,5,down\n", "7,8|4,5|10/11",
         "columns 3 and 4", NULL},
        {"study,place,to_taxon,from_taxon\nS,H,p,a\nT,H,p,b\nS,V,q,b\n", GRAPH, "columns 4 and 3",
         NULL},
        {"study,gene_source,place,gene_target\nS,a,H,p\nT,b,H,p\nS,b,V,q\n", GRAPH,
         "columns 2 and 4", NULL},
        {"key,sourceRank,sourceName,targetName,x,y,z,w\nk1,sp,a,p,1,2,3,4\nk2,sp,b,p,1,2,3,4\nk3,"
         "ge,b,q,1,2,3,4\n",
         GRAPH, "columns 3 and 4", NULL},
        {"site,plant_family,plant_species,visitor\nH,F,a,p\nH,F,b,p\nV,G,b,q\n", GRAPH,
         "columns 3 and 4", NULL},
        {"site,plant,visitor\nH,a,p\nH,b,p\nV,b,q\n", GRAPH, "columns 2 and 3", "row_column=plant"},
        {"u,v,from,to\na,p,1990,1994\nb,p,1991,1992\nb,q,1993,1999\n", GRAPH, "columns 1 and 2",
         NULL},
        {"u,v,date_from,date_to\na,p,1.5.20,2.5.20\nb,p,1.5.20,3.5.20\nb,q,2.5.20,3.5.20\n", GRAPH,
         "columns 1 and 2", NULL},
        {",the,from,to,of\na,3,1,2,0\nb,0,2,1,1\n", "a,b|the,from,to,of|1110/0111", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void a_blank_end_gives_no_edge(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"u,v,n\na,p,1\n,z,2\nb,p,1\nc,,3\nb,q,1\n", GRAPH, "line 3: 2 lines with a blank", NULL},
        {"u,v,by\na,p,Jo\nc,,Jo\nb,p,Al\nb,q,Al\n", GRAPH, "line 3: 1 line with a blank", ENDS},
        {"u,v,n\na,p,2\nb,p,1\nb,q,4\nTotal,,9\n", GRAPH, "line 5: 1 line", NULL},
        {"\"u\",\"v\"\n\"a\",\"p\"\n\"c\",NA\n\"b\",\"p\"\n\"b\",\"q\"\n", GRAPH, "missing end",
         NULL},
        {"u,v,by\na,Apis,Jo\nb,NA,Al\n", "a|Apis|1", "missing end", ENDS},
        {"u,v,by\na,DE,Jo\nb,NA,Al\n", "a,b|DE,NA|10/01", "\"NA\" was read as the name", ENDS},
    };
    CHECK_READINGS(cases);
}

/* The lines of a table of 8 MB, each with its number and that modulo 7. */
static char *long_table(const char *header, const char *before, const char *between,
                        const char *after, size_t *size)
{
    enum { BYTES = 8 << 20, LINE_BYTES = 128 };
    char *text = test_malloc(BYTES + LINE_BYTES);
    *size = (size_t)snprintf(text, LINE_BYTES, "%s", header);
    for (size_t i = 0; *size < BYTES; i++) {
        *size += (size_t)snprintf(text + *size, LINE_BYTES, "%s%zu%s%zu%s", before, i, between,
                                  i % 7, after);
    }
    return text;
}

static void limits_act_before_a_table_is_held(void **state)
{
    (void)state;
    static const char *const shapes[][4] = {
        {"u,v\n", "plant number ", ",bee number ", "\n"},
        {",p,q\n", "a rather long name ", ",", ",1\n"},
        {"", "the set number ", "\tna\tgene ", "\tone more gene\n"}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        size_t size;
        char *text = long_table(shapes[i][0], shapes[i][1], shapes[i][2], shapes[i][3], &size);
        check_refusal(BC_ERROR_LIMIT,
                      (struct refusal){text, "--max-edges", "max_edges=1000 memory_limit=7000000"},
                      size);
        check_refusal(
            BC_ERROR_LIMIT,
            (struct refusal){text, "--max-vertices", "max_vertices=1000 memory_limit=7000000"},
            size);
        test_free(text);
    }
}

/* The trials of its start leave neither notices nor errors, though they cut a quoted name. */
static void a_long_table_within_the_limits_is_read(void **state)
{
    (void)state;
    size_t size;
    char *text = long_table("Title\n,p,q\na,1,1\n", "\"a rather long name\nof two lines ", " ",
                            "\",0,0\n", &size);
    bc_context *context = context_with("max_edges=2");
    bc_graph *graph = NULL;
    assert_int_equal(bc_graph_read_memory(context, text, size, NULL, &graph), BC_OK);
    assert_int_equal(bc_graph_edge_count(graph), 2);
    assert_int_equal(bc_context_notice_count(context), 1);
    bc_graph_free(graph);
    bc_context_free(context);
    test_free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_needs_evidence),
        cmocka_unit_test(a_value_that_removes_a_pair_is_told),
        cmocka_unit_test(times_and_flags_are_no_ends),
        cmocka_unit_test(headings_mark_the_ends_anywhere),
        cmocka_unit_test(a_blank_end_gives_no_edge),
        cmocka_unit_test(limits_act_before_a_table_is_held),
        cmocka_unit_test(a_long_table_within_the_limits_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
