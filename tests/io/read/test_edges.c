/* Plain tables that list edges, Bi-Force's among them. */
#include "io/read/cases.h"

static void ids_are_names(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"a,x\na,y\nb,y\n", "a,b|x,y|11/01", NULL, NULL},
        {"a x\na\ty\n b  y \n", "a,b|x,y|11/01", NULL, NULL},
        {"a|x\na|y\nb|y\n", "a,b|x,y|11/01", NULL, NULL},
        {"1 1\n1 2\n2 1\n", "1,2|1,2|11/10", NULL, NULL},
        {"7 5\n4000000000 5\n", "7,4000000000|5|1/1", NULL, NULL},
        {"a,1\nb,2\n", "a,b|1,2|10/01", NULL, NULL},
        {"a,x\na,x\na,y\nb,y\n", "a,b|x,y|11/01", "repeated", NULL},
        {"Salix alba,Apis sp\nSalix alba,Bombus sp\n", "Salix alba|Apis sp,Bombus sp|11", NULL,
         NULL},
        {"Doe, J\tx\nDoe, J\ty\n", "Doe, J|x,y|11", NULL, NULL},
        {"\"Doe, J\" x\n\"Doe, J\" y\n", "Doe, J|x,y|11", NULL, NULL},
        {"a b,x\na\302\240b,y\n", "a b|x,y|11", NULL, "header=no"},
        {"1 2\t3\n1 4\t0\n", "1|2,4|10", "taken for the value", "format=edges"},
        {"a,x\nb,x\n#c,x\n", "a,b,#c|x|1/1/1", "line 3: read as data", NULL},
        {"#a,x\n#a,y\n", "#a|x,y|11", "read as data", NULL},
        {"# From To\n5 6\n5 7\n", "5|6,7|11", NULL, NULL},
        {"a,x\na,y\nb,\n", "a,b|x,y|11/00", "no edge", NULL},
        {"2 2\n1 1\n2 2\n", "2,1|2,1|10/01", "--format machine-parts", NULL},
    };
    CHECK_READINGS(cases);
}

static void headers_are_found(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"plant,bee\na,x\na,y\nb,y\n", "a,b|x,y|11/01", "\"plant,bee\" was read as a header", NULL},
        {"plant,bee,n\na,x,1\na,y,2\nb,y,1\n", "a,b|x,y|11/01", NULL, NULL},
        {"from to\n5 6\n5 7\n", "5|6,7|11", NULL, NULL},
        {"a,x,1\nb,y,2\n", "a,b|x,y|10/01", NULL, NULL},
        {"a,x\nb,y\n", "a,b|x,y|10/01", NULL, "header=no"},
        {"a,x\na,y\n", "a|y|1", NULL, "header=yes"},
        {"a,one\na,2\nb,2\n", "a,b|2|1/1", "--header no", NULL},
        {",plant,bee\n0,a,x\n1,a,y\n2,b,y\n", "a,b|x,y|11/01", NULL, NULL},
        {"\"plant\" \"bee\" \"n\"\n\"1\" \"a\" \"x\" 2\n\"2\" \"a\" \"y\" 1\n\"3\" \"b\" \"y\" 1\n",
         "a,b|x,y|11/01", NULL, NULL},
        {"Bees\na,x\na,y\nb,y\n", "a,b|x,y|11/01", "title", NULL},
        {"Who,,Counts\nplant,bee,n\na,x,1\na,y,2\n", "a|x,y|11", "title", NULL},
        {"a,x,\na,y,wet\nb,y,dry\n", "a,b|x,y|11/01", "ignored 1 other column", NULL},
        {"site,p,q\na,<1,2\nb,0,1\n", "a,b|<1,0|10/01", "--format matrix", NULL},
        {"Bees 2019\na x 1\na y 1\nb y 1\n", "a,b|x,y|11/01", "title", NULL},
        {"Visits, June\nplant,bee\na,x\na,y\nb,y\n", "a,b|x,y|11/01", "title", NULL},
        {"Visits 2019\nplant bee\na x\na y\nb y\n", "a,b|x,y|11/01", "title", NULL},
        {"June visits\n\nplant bee\na x\na y\nb y\n", "a,b|x,y|11/01", "title", NULL},
        {"n,p\na,1\nb,0\n", "a,b|1,0|10/01", "--format matrix", NULL},
        {"Bees,\n,\nplant,bee\na,x\na,y\nb,y\n", "a,b|x,y|11/01", "title", NULL},
        {"By:,me\n\nplant,bee\na,x\na,y\nb,y\n", "a,b|x,y|11/01", "title", NULL},
        {"source,target,weight\n1,2,5\n1,3,0\n", "1|2,3|10", "--format matrix", NULL},
        {"a,1,5\na,2,0\n", "a|1,2|10", "--format matrix", NULL},
        {"plant,bee\n", "||", "header", NULL},
    };
    CHECK_READINGS(cases);
}

static void values_are_found(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"a,x,2\na,y,1\nb,x,0\nb,y,3\nb,x,\n", "a,b|x,y|11/01", "taken for the value", NULL},
        {"a,x,wet,2\na,y,dry,1\nb,x,wet,-1\nb,y,wet,3\n", "a,b|x,y|11/01", "ignored 1 other column",
         NULL},
        {"Source,Target,Type,Id,Weight\na,u,Undirected,0,2\na,v,Undirected,1,-3\n", "a|u,v|2 -3",
         "ignored 2 other columns", "weighted=yes"},
        {"p,b,seen\na,u,TRUE\na,v,FALSE\n", "a|u,v|10", "taken for the value", NULL},
        {"a;x;0,5\na;y;-1,5\n", "a|x,y|0.5 -1.5", "taken for the value", "weighted=yes"},
        {"a x {'weight': 2.5}\na y {}\nb y {'weight': -1}\n", "a,b|x,y|11/00", NULL, NULL},
        {"1 2 5\n1 3 0\n", "1|2,3|10", "taken for the value", "format=edges"},
        {"a,x,0\na,y,0\nb,y,0\n", "a,b|x,y|11/01", NULL, "value_column=none"},
        {"n,Bee,site,Plant\n1,x,s,a\n1,y,s,a\n0,x,s,b\n1,y,s,b\n", "a,b|x,y|11/01", NULL,
         "row_column=plant col_column=Bee value_column=n"},
        {"x,a\ny,a\ny,b\n", "a,b|x,y|11/01", NULL, "row_column=2 header=no"},
    };
    CHECK_READINGS(cases);
}

static void slips_in_names_get_a_notice(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"a,x\nA,x\n", "a,A|x|1/1", "look alike", NULL},
        {"a,1\na,1.0\n", "a|1,1.0|11", "look alike", NULL},
        {"\303\251,x\ne\314\201,x\n", "\303\251,e\314\201|x|1/1", "look alike", NULL},
        {"a,x\n\357\275\201,x\n", "a,\357\275\201|x|1/1", "look alike", NULL},
        {"a,x\na,NA\n", "a|x,NA|11", "\"NA\" was read as the name", NULL},
        {"a,1\nTotal,1\n", "a,Total|1|1/1", "totals", NULL},
    };
    CHECK_READINGS(cases);
}

static void biforce_gives_each_name_a_side(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"Vtx1\tLvl1\tVtx2\tLvl2\tEdgeWeight\na\t0\tx\t1\t2\ny\t1\ta\t0\t1\nb\t0\tx\t1\t-"
         "1\nb\t0\ty\t1\t.5\n",
         "a,b|x,y|11/01", NULL, NULL},
        {"a,0,u,1,2\na,0,v,1,-3\n", "a|u,v|2 -3", NULL, "weighted=yes"},
        {"1 0 1 1 2\n", "1|1|1", NULL, "format=biforce"},
    };
    CHECK_READINGS(cases);
}

static void faults_are_named(void **state)
{
    (void)state;
    static const struct refusal cases[] = {
        {"a,x,1\na,y,NA\n", "line 2: row a, column y is missing", NULL},
        {"a,x,1\na,y,2\nb,y,3\nb,x,many\n", "line 4: row b, column x holds \"many\"", NULL},
        {"a,x\na,y\nb,y,z\n", "line 3: 3 fields, but line 1 has 2", NULL},
        {"a,x\na,y\nb\n", "line 3: 1 field, but", NULL},
        {"a,x\n", "--row-column \"bee\" is neither", "row_column=bee"},
        {"a\nb\n", "two columns", "format=edges"},
        {"Vtx1\tLvl1\tVtx2\tLvl2\tW\na\t0\tb\t0\t1\n", "line 2: both ends are on one side", NULL},
        {"Vtx1\tLvl1\tVtx2\tLvl2\tW\na\t0\tb\t2\t1\n", "line 2: a side must be 0 or 1", NULL},
        {"Vtx1\tLvl1\tVtx2\tLvl2\tW\na\t0\tb\t1\t\n", "field 5 is blank", NULL},
        {"a,x\n", "5 columns", "format=biforce"},
    };
    CHECK_REFUSALS(BC_ERROR_FORMAT, cases);
}

static void one_column_has_one_role(void **state)
{
    (void)state;
    static const struct refusal cases[] = {
        {"a,x\n", "different columns", "row_column=1 col_column=1"},
    };
    CHECK_REFUSALS(BC_ERROR_ARGUMENT, cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ids_are_names),
        cmocka_unit_test(headers_are_found),
        cmocka_unit_test(values_are_found),
        cmocka_unit_test(slips_in_names_get_a_notice),
        cmocka_unit_test(biforce_gives_each_name_a_side),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(one_column_has_one_role),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
