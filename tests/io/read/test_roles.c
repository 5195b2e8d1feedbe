/* Tables that carry more than their cells. */
#include "io/read/cases.h"

#define GRAPH "a,b|p,q|10/11"

static void annotations_are_left_out(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"id,label,p,q\na,one,1,0\nb,two,2,3\n", GRAPH, "column 2 (\"label\")", NULL},
        {"#OTU ID\tp\tq\ttaxonomy\na\t1\t0\tk__B; p__F\nb\t2\t3\tk__A\n", GRAPH, "taxonomy", NULL},
        {"#OTU ID\tp\tq\ttaxonomy\na\t1\t0\tk__B\nb\t2\t3\tNone\n", GRAPH, "taxonomy", NULL},
        {"#OTU ID\t1\t2\n7\t4\t0\n5\t2\t3\n", "7,5|1,2|10/11", "--format edges", NULL},
        {"#mpa\nclade_name\tNCBI_tax_id\tp\tq\na\t2\t9\t0\nb\t2157\t1\t5\n", GRAPH,
         "--skip-columns none", NULL},
        {"entrez,sym,p,q,r\n71,A1,0,2,3\n46,B1,1,0,0\n67,C1,1,0,9\n", "71,46,67|p,q,r|011/100/101",
         "--row-names no", NULL},
        {"genus,kind,p,q,r\nA,u,1,0,2\nA,v,0,1,0\nB,u,3,0,0\n", "A u,A v,B u|p,q,r|101/010/100",
         "--format edges", NULL},
        {"id,taxid,q\na,1,0\nb,1,1\n", "a,b|taxid,q|10/11", NULL, "skip_columns=none"},
        {"g,p,q\na,1,0\ng,p,q\nb,1,1\n", GRAPH, "line 3: skipped, as it repeats", NULL},
    };
    CHECK_READINGS(cases);
}

static void known_tools_need_no_guess(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"#1.2\n2\t2\nName\tDescription\tp\tq\na\t7\t1\t0\nb\t\t2\t3\n", GRAPH, NULL, NULL},
        {"#1.3\n2\t2\t1\t1\nid\tlen\tp\tq\ndose\tna\t1\t5\na\t7\t1\t0\nb\t9\t2\t3\n", GRAPH, NULL,
         NULL},
        {"!Sample_title\t\"5\" long\n!series_matrix_table_begin\nID_REF\tp\tq\na\t1\t0\nb\t2\t3\n"
         "!series_matrix_table_end\n",
         GRAPH, NULL, NULL},
        {"label\tGroup\tnumOtus\tp\tq\n0.03\ta\t2\t1\t0\n0.03\tb\t2\t2\t3\n", GRAPH, NULL, NULL},
        {"# Program:featureCounts\nGeneid\tChr\tStart\tEnd\tStrand\tLength\tp\n"
         "a\t1;1\t10;30\t20;40\t-;-\t22\t5\nb\tX\t50\t60\t-\t11\t0\n",
         "a,b|p|1/0", NULL, NULL},
        {"Gene,Non-unique Gene name,Annotation,p,q\na,,x y,p_1,\nb,c,z,p_2,q_1\n", GRAPH, NULL,
         NULL},
    };
    CHECK_READINGS(cases);
}

static void headers_can_have_levels(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {",n,n\nsp,p,q\nsite,,\na,1,0\nb,2,3\n", GRAPH, "run to line 3", NULL},
        {",p,q\n,2020,2020\na,1,0\nb,1,1\n", GRAPH, "run to line 2", NULL},
        {",A,A,B\n,1,2,1\na,1,0,1\nb,0,1,1\n", "a,b|A 1,A 2,B 1|101/011", "run to line 2", NULL},
        {",,p,q\nwet,a,1,0\nwet,b,2,3\n", GRAPH, "annotation", NULL},
        {",p,q\n,1,1\na,1,0\n", ",a|p,q|11/10", "--skip-rows 2", NULL},
        {"\"\",\"p\",\"q\"\n\"\",4,2\n\"a\",1,0\n", ",a|p,q|11/10", "--skip-rows 2", NULL},
        {",,0\na,p,1\na,q,0\nb,p,1\nb,q,1\n", GRAPH, "taken for the value", NULL},
        {",,n,n\n,,sum,max\nu,v,,\na,p,1,1\nb,p,4,2\nb,q,1,1\n", GRAPH, "run to line 3", NULL},
    };
    CHECK_READINGS(cases);
}

static void totals_need_their_sums(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {",p,q,Total\na,1,0,1\nb,2,3,5\nTotal,3,3,6\n", GRAPH, "left out the row \"Total\"", NULL},
        {",All,p,q\na,0.5,0.5,0\nb,1,0.333,0.666\n", GRAPH, "left out the column \"All\"", NULL},
        {",p,q\nBP,1,0\nEni,0,1\nTotal,0,1\n", "BP,Eni,Total|p,q|10/01/01", "do not confirm", NULL},
        {",p,Sum\na,1,1\nb,2,2\n", "a,b|p,Sum|11/11", NULL, "skip_columns=none"},
        {",Hosts examined,p,q\na,4,7,0\nb,2,1,1\n", "a,b|Hosts examined,p,q|110/111",
         "\"Hosts examined\" was read like the others", NULL},
        {"u,v,n\na,p,2\nb,p,3\nb,q,4\nTotal,,9\n", GRAPH, "line 5: left out", NULL},
        {"u,v,n\na,p,2\na Total,,2\nb,p,3\nb,q,4\nb Total,,7\n", GRAPH, "line 3: left out", NULL},
    };
    CHECK_READINGS(cases);
}

static void numbers_that_may_be_ids_are_doubted(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"17,2,0,0,0\n12,0,3,0,0\n19,0,0,4,0\n11,0,0,0,5\n14,1,0,0,0\n",
         "||11000/10100/10010/10001/11000", "--row-names yes", NULL},
        {",id,p,q,r\n0,3,1,0,0\n1,4,0,1,0\n2,5,0,0,9\n3,6,1,0,0\n4,7,1,0,0\n",
         "0,1,2,3,4|id,p,q,r|1100/1010/1001/1100/1100", "--skip-columns 1 --row-names yes", NULL},
        {",id,p,q\n0,3,1,0\n1,4,0,1\n", "3,4|p,q|10/01", NULL,
         "format=matrix skip_columns=1 row_names=yes"},
    };
    CHECK_READINGS(cases);
}

static void long_tables_find_their_ends(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"who,when,what\na,2.3.20,p\nb,2.3.20,p\nb,4.3.20,q\n", GRAPH, "columns 1 and 3", NULL},
        {"who,when,what\na,2 March 2020,p\nb,2 March 2020,p\nb,\"Mar 4, 2020\",q\n", GRAPH,
         "columns 1 and 3", NULL},
        {"a\tpd\tp\nb\tpd\tp\nb\tpp\tq\n", GRAPH, "(\"pd\")", NULL},
        {"sourceId,sourceName,targetId,targetName\n1,a,7,p\n2,b,7,p\n2,b,8,q\n", GRAPH,
         "columns 2 and 4", NULL},
        {"study,target_name,source_name\nS,p,a\nT,p,b\nS,q,b\n", GRAPH, "columns 3 and 2", NULL},
        {"drug,target,source\na,p,S\nb,p,T\nb,q,S\n", GRAPH, "columns 1 and 2", NULL},
        {",u,v\n0,a,p\n1,b,p\n0,b,q\n", GRAPH, NULL, NULL},
        {"u,v,0\na,p,1\nb,p,2\nb,q,1\n", GRAPH, "--header no", NULL},
        {"u,v,0\na,p,1\nb,q,2\n", "u,a,b|v,p,q|000/010/001", "--header yes", NULL},
        {"a,p\na,p\nb,p\nb,q\nb,q\n", "a,b|p,q|10/01", NULL, "header=no repeats=sum threshold=1"},
        {"a,p,2\na,p,3\n", "a|p|3", NULL, "repeats=max weighted=yes"},
        {"a,p,2\na,p,3\n", "a|p|5", NULL, "repeats=sum weighted=yes"},
    };
    CHECK_READINGS(cases);
}

static void networkx_is_understood(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"a p {}\np b {}\nb q {}\n", GRAPH, "sorted into two sides", NULL},
        {"a p\np b\nb q\nb p\n", GRAPH, NULL, "undirected=yes header=no"},
        {"a p\np b\n", "a,p|p,b|10/01", "give --undirected", "header=no"},
        {"a p {'c': 'x y', 'weight': np.float64(2.0)}\na q {'weight': -1}\n", "a|p,q|2 -1", NULL,
         "weighted=yes"},
        {"a p {'n': 2}\na q {'n': 0}\n", "a|p,q|10", NULL, "value_column=n"},
        {"a p\nb p 3\nb q\n", GRAPH, "counts as 1", "format=edges"},
        {"#x.py\n# GMT Mon\n# \na p\np b\nb q\nq\n", GRAPH, "sorted into two sides", NULL},
    };
    CHECK_READINGS(cases);
}

static void lists_are_told_from_damage(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"tea,jam,oat\njam,fig\noat\ntea,fig\n", "|tea,jam,oat,fig|1110/0101/0010/1001",
         "--row-names yes", NULL},
        {"tea,jam,oat\njam,fig,\ntea,,\n", "|tea,jam,oat,fig|1110/0101/1000", "read as lists",
         NULL},
        {"1 3 4\n2 3\n1 2 3 4\n4 5\n", "|1,3,4,2,5|11100/01010/11110/00101", "read as lists", NULL},
        {"a\tna\tp\nb\tna\tp\tq\n", GRAPH, NULL, NULL},
        {"a\tGO:1\tp\tq\tr\nb\tGO:2\tq\ts\n", "a,b|p,q,r,s|1110/0101", "a remark", NULL},
        {"a\tset one\t7\t4\nb\tset two\t4\t9\t5\n", "a,b|7,4,9,5|1100/0111", "a remark", NULL},
        {"a\tset one\tp\tq\nb\tset two\tq\tr\n", "a,b|p,q,r|110/011", "a remark", NULL},
        {"a pp p\nb pd p q\n", GRAPH, NULL, NULL},
        {"a,p\nb,p,q\n", GRAPH, NULL, "format=lists row_names=yes"},
        {"a,p\np,q\n", "|a,p,q|110/011", NULL, "format=lists"},
    };
    CHECK_READINGS(cases);
}

static void headings_alone_change_nothing(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {",symbol,word,taxonomy\na,2,0,0\nb,0,1,1\n", "a,b|symbol,word,taxonomy|100/011", NULL,
         NULL},
        {"a,1.5.20,u\na,2.5.20,v\n", "a|1.5.20,2.5.20|11", "columns 1 and 2", "row_column=1"},
        {"gene,1,1,0\ncell,0,1,1\n", "gene,cell||110/011", "--header yes", NULL},
        {"p,q,n,r,s\n2,0,3,0,1\n2,1,0,4,0\n", "|p,q,n,r,s|10101/11010", NULL, NULL},
        {"who,date,visits,by\na,1.5.20,2,u\na,2.5.20,1,v\n", "a|1.5.20,2.5.20|11",
         "columns 1 and 2", NULL},
    };
    CHECK_READINGS(cases);
}

static void options_assign_roles(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"id,depth,p,pH,q\na,5,1,7,0\nb,9,2,7,3\n", GRAPH, NULL,
         "format=matrix skip_columns=depth,ph"},
        {",u,v,p,q,w\na,5,5,1,0,1\nb,9,9,2,3,1\n", GRAPH, NULL, "skip_columns=2-3,6-"},
        {",9,p,q\na,5,1,0\nb,9,2,3\n", GRAPH, NULL, "skip_columns=\"9\""},
        {",p,q\nsoil,wet,dry\nslope,4,9\na,1,0\nb,2,3\n", GRAPH, NULL, "skip_rows=2,slope"},
        {"p,q\n1,0,1\n2,1,1\n", "|,p,q|101/111", NULL, "row_names=no"},
        {"id,p,q\na,one,\nb,two,three\n", GRAPH, NULL, "text_cells=yes"},
        {",p,q\na,1,NA\nb,1,1\n", "a,b|p,q|1 0/1 1", NULL, "missing=free"},
    };
    CHECK_READINGS(cases);
}

static void typeset_numbers_are_read(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {",p,q\na,\342\210\2221.5,2\n", "a|p,q|-1.5 2", NULL, "weighted=yes"},
        {",p,q\na,\"1,250.5\",\"12,000\"\n", "a|p,q|1250.5 12000", NULL, "weighted=yes"},
        {";p;q\na;1.250,5;12.000\n", "a|p,q|1250.5 12000", NULL, "weighted=yes"},
        {";p;q\na;1'250;12 000\n", "a|p,q|1250 12000", NULL, "weighted=yes"},
    };
    CHECK_READINGS(cases);
}

static void faults_are_named(void **state)
{
    (void)state;
    static const struct refusal cases[] = {
        {"id,p,q\nsoil,wet,dry\na,1,0\nb,2,3\n", "--skip-rows 2", NULL},
        {",p,q\na,1,0\n", "\"r\" is neither within the columns 1-3", "skip_columns=r"},
        {",p,q\na,1,0\n", "leaves no column", "skip_columns=1-"},
        {",p,q\na,1,0\n", "\"3\" is neither within the lines 1-2", "skip_rows=3"},
        {"#1.2\n3\t2\nName\tDescription\tp\tq\na\tna\t1\t0\n", "announces 3 rows", NULL},
        {"!Series_title\tx\n!series_matrix_table_begin\nID_REF\tp\na\t1\n", "cut short", NULL},
        {"a p\nb p 3\nb q\n", "--format edges", NULL},
        {"a b c {}\n", "more than two names", NULL},
        {"a b\nb c\nc a\n", "odd cycle", "undirected=yes header=no"},
        {"#x.py\n# GMT Mon\n# \na 1\np {}\n", "multiline", NULL},
        {",p,q\na,\"1,250\",\"12,000\"\n", "decimals or thousands", "threshold=5"},
    };
    CHECK_REFUSALS(BC_ERROR_FORMAT, cases);
}

static void assert_roles(const char *text, const char *roles)
{
    bc_context *context = context_with(NULL);
    bc_graph *graph = NULL;
    assert_int_equal(bc_graph_read_memory(context, text, strlen(text), NULL, &graph), BC_OK);
    assert_string_equal(bc_graph_roles(graph), roles);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void the_roles_are_shown(void **state)
{
    (void)state;
    assert_roles("June\nid,kind,p,q,Sum\na,one,1,0,1\nb,two,2,3,5\nSum,,3,3,6\n",
                 "line 1: title\nline 2: header\nlines 3-4: cells\nline 5: total\n"
                 "column 1 (\"id\"): row names\ncolumn 2 (\"kind\"): annotation\n"
                 "columns 3-4 (\"p\" to \"q\"): cells\ncolumn 5 (\"Sum\"): total\n");
    assert_roles("a,p,2\na,q,1\n",
                 "lines 1-2: edges\ncolumn 1: row end\ncolumn 2: column end\ncolumn 3: value\n");
    assert_roles("% bip\n1 1\n", "");
}

static void cells_can_list_genes_or_be_signs(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"Orthogroup\tp\tq\na\tp1, p2\t\nb\tp3\tq1\n", GRAPH, NULL, NULL},
        {"Orthogroup\tp\tq\tnote\na\tp1\t\tok\nb\tp3\tq1\tok\n", "a,b|p,q,note|101/111",
         "--skip-columns 4", NULL},
        {"Orthogroup\tgene\tin\na\tp\tone\nb\tp\ttwo\nb\tq\tone\n", GRAPH, "columns 1 and 2", NULL},
        {"HOG\tOG\tGene Tree Parent Clade\tp\tq\na\tO1\tn0\tp1\t\nb\tO1\tn1\tp2\tq1, q2\n", GRAPH,
         NULL, NULL},
        {"# Species\tGenes\tAlg.-Conn.\tp\tq\n1\t2\t1\tp1,p2\t*\n2\t2\t0.5\tp3\tq1\n", "|p,q|10/11",
         NULL, NULL},
        {"#FILE\tNUM_FOUND\tp\tq\na\t1\t99.1;100.00\t.\nb\t2\t98.2\t100.00\n", GRAPH, NULL, NULL},
        {",p,q\na,+,\342\210\222\nb,+,+\n", GRAPH, "\"-\" was read as absent", NULL},
        {",p,q\na,3,.\nb,+,1\n", GRAPH, "\".\" was read as absent", NULL},
        {",p,q\na,3,.\nb,2,1\n", "a,b|p,q|11/11", NULL, "missing=present"},
        {"a\tna\t7\t4\nb\tna\t4\t9\n", "a,b|7,4,9|110/011", "--format matrix", NULL},
        {"a\tset one\t7\t4\nb\tset two\t4\t9\n", "a,b|7,4,9|110/011", "--format matrix", NULL},
        {"a\thttps://a.example\tp\tq\n", "a|p,q|11", NULL, NULL},
        {"#1.2\n2\t2\nName\tDescription\tp\tq\na\t\"x\t1\t0\nb\ty\"\t2\t\n", GRAPH, NULL,
         "missing=present"},
        {"id\tnote\tp\na\t\"x\t1\nb\ty\"\t1\nc\tz\t1\n", "a,c|p|1/1", "runs on into the next line",
         "format=matrix"},
    };
    CHECK_READINGS(cases);
    static const struct refusal doubts[] = {
        {"family\tp\tq\na\t\tq1, q2\nb\tp3\tq4\nc\tp5\t\n", "give --text-cells if", NULL},
        {",p,q\na,3,.\nb,0,1\n", "is missing (.)", NULL},
        {"#1.2\n1\t2\nName\tDescription\tp\tq\na\tna\t1\t\n", "is missing (blank)", NULL},
        {"Plots\n(I5,1X,2F3.0)\n2\n    1   2  0\n", "CANOCO", NULL},
        {"Plots\nFREE\n2 1\n2 0\n", "CANOCO", NULL},
    };
    CHECK_REFUSALS(BC_ERROR_FORMAT, doubts);
}

static void efforts_counts_and_positions_are_no_cells(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {",p,q\nplot.no,12,9\na,12,0\nb,3,4\n", GRAPH, "the effort of sampling", NULL},
        {",p,q\na,7,0\nb,3,4\nHours observed,8,6\n", GRAPH, "the effort of sampling", NULL},
        {",p,q,r\ntraps,9,9,9\na,9,0,1\nb,3,4,0\n", "traps,a,b|p,q,r|111/101/110",
         "nowhere smaller", NULL},
        {",p,q,r\nbee,9,7,8\na,5,0,1\nb,3,4,0\n", "bee,a,b|p,q,r|111/101/110", NULL, NULL},
        {",p,q,r\na,1,0,0\nb,0,1,0\nc,NA,NA,9\n", "a,b,c|p,q,r|100/010/001", NULL,
         "missing=absent"},
        {",richness,p,q,r\na,2,5,0,3\nb,3,1,7,2\n", "a,b|p,q,r|101/111",
         "left out the column \"richness\"", NULL},
        {",start,end,p,q\na,0,950,1,0\nb,1200,1950,1,1\n", GRAPH, "(\"start\")", NULL},
        {",lo,hi,p,q,r\na,5,9,1,0,0\nb,12,19,1,1,0\nc,22,29,0,0,1\n",
         "a,b,c|lo,hi,p,q,r|11100/11110/11001", "--skip-columns 2-3", NULL},
    };
    CHECK_READINGS(cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(annotations_are_left_out),
        cmocka_unit_test(known_tools_need_no_guess),
        cmocka_unit_test(headers_can_have_levels),
        cmocka_unit_test(totals_need_their_sums),
        cmocka_unit_test(numbers_that_may_be_ids_are_doubted),
        cmocka_unit_test(long_tables_find_their_ends),
        cmocka_unit_test(networkx_is_understood),
        cmocka_unit_test(lists_are_told_from_damage),
        cmocka_unit_test(headings_alone_change_nothing),
        cmocka_unit_test(options_assign_roles),
        cmocka_unit_test(typeset_numbers_are_read),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(the_roles_are_shown),
        cmocka_unit_test(cells_can_list_genes_or_be_signs),
        cmocka_unit_test(efforts_counts_and_positions_are_no_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
