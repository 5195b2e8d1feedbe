#include "io/read/table/columns.h"

#define TOTALS "total|totals|totale|totaal|totalt|totaux|sum|sums|summe|suma|soma|somme|gesamt"
#define EVERYDAY "description|desc|annotation|taxonomy|lineage|symbol|chr|chrom|chromosome|strand"

/* Each list is matched against the whole text, its first word or its last word. */
static const struct {
    const char *whole, *first, *last;
} vocabulary[MEANINGS] = {
    [MEANS_ID] = {"geneid|userid|itemid|movieid|otu|#otu|asv|id_ref|name|#name|gene|probe|taxid|"
                  "sample|site|plot|station|group",
                  NULL, "id"},
    [MEANS_COUNTER] = {"id|no|no.|nr|#|index|obs|observation|record|x|unnamed: 0|...1", NULL, NULL},
    [MEANS_ANNOTATION] =
        {EVERYDAY "|consensus lineage|gene symbol|gene_symbol|gene_name|gene name|"
                  "ncbi_tax_id|clade_taxid|taxid|tax_id|taxonomy_id|entrez_gene_id|entrezid|"
                  "additional_species|numotus|taxlevel|rankid|daughterlevels|"
                  /* Roary's */
                  "non-unique gene name|no. isolates|no. sequences|"
                  "avg sequences per isolate|genome fragment|order within fragment|"
                  "accessory fragment|accessory order with fragment|min group size nuc|"
                  "max group size nuc|avg group size nuc",
         NULL, NULL},
    [MEANS_EVERYDAY] = {EVERYDAY, NULL, NULL},
    [MEANS_POSITION] = {"start|end|stop|begin|length|pos|position|qc|confidence|chromstart|"
                        "chromend|start_pos|end_pos|start_position|end_position",
                        NULL, NULL},
    [MEANS_TOTAL] = {"all|overall|margin|margins|subtotal|rowsum|colsum|gesamtergebnis|"
                     "\xe5\x90\x88\xe8\xae\xa1|\xe5\x90\x88\xe8\xa8\x88|"
                     "\xd0\x98\xd1\x82\xd0\xbe\xd0\xb3\xd0\xbe",
                     TOTALS, TOTALS},
    [MEANS_SUMMARY] = {"count|length|depth|ph|age|size|area|weight|lat|lon|long|sd|std|min|max|%|"
                       "rep|replicate|batch|year|__alignment_not_unique|n_unmapped",
                       "num|number|no|abundance|frequency|mean|average|avg|median|richness|percent|"
                       "latitude|longitude|altitude|elevation|temperature|effort",
                       "abundance|mean|richness|effort|sampled|examined|size|mass"},
    [MEANS_VALUE] = {"weight|value|count|counts|score|rating|n|freq|frequency|abundance|visits|"
                     "size|amount|quantity|qty|strength|interactions|edge.weight|edge_weight",
                     NULL, NULL},
    [MEANS_WEIGHT] = {"weight|value|count", NULL, NULL},
    [MEANS_AGGREGATE] = {"sum|mean|median|min|max|nunique", NULL, NULL},
    [MEANS_AMOUNT] =
        {"number|num|total|present|presence|pa|occurrence|detected|observed|seen|visited|link|edge",
         "n|num|number|nb|count|abundance|frequency|freq|visits|individuals|cover",
         "count|counts|abundance|frequency|freq|visits|individuals|interactions|cover|"
         "reads|score|strength|rate"},
    [MEANS_EFFORT] = {"n|t|nplots|nsamples|samplingunits",
                      "effort|sampling|hours|minutes|days|nights",
                      "no|effort|units|plots|samples|sampled|examined|surveys|nights|hours|days"},
    [MEANS_RECORD] = {"gbifid", "obs|observation|record|occurrence|event|visit", NULL},
    [MEANS_NAME] = {"", NULL, "name|species|sp|spp|taxon|binomial"},
    [MEANS_GROUP] = {"", NULL,
                     "type|rank|kingdom|phylum|class|order|family|genus|group|sex|stage|path"},
    [MEANS_TIME] = {"datetime|hour|minute|doy", "date",
                    "year|month|week|date|day|time|timestamp|season"},
    [MEANS_PLACE] = {"site|plot|transect|rep|replicate|key|lat|lon|latitude|longitude", NULL,
                     "id|latitude|longitude"},
    [MEANS_ROW_END] = {"source|src|from|row|user|userid|user_id|level_0", NULL, NULL},
    [MEANS_KIND] = {"type|interaction|relation|relationship|predicate", "interaction|relation",
                    NULL},
    [MEANS_RELATION] = {"pp|pd|pr|rc|cr|gl|pm|mp|ppi|in-complex-with",
                        "interacts|activates|inhibits|binds|regulates|represses|targets|controls",
                        NULL},
};

static bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static bool in_word(char c)
{
    return is_lower(c) || is_upper(c) || is_digit(c) || c & 0x80;
}

static bool joined(char before, char after)
{
    return in_word(before) && in_word(after) && !(is_lower(before) && is_upper(after));
}

struct span bc__first_word(struct span text)
{
    size_t length = 1;
    while (length < text.length && joined(text.text[length - 1], text.text[length])) {
        length++;
    }
    return (struct span){text.text, length};
}

struct span bc__last_word(struct span text)
{
    while (text.length > 1 && !in_word(text.text[text.length - 1])) {
        text.length--;
    }
    size_t start = text.length - 1;
    while (start > 0 && joined(text.text[start - 1], text.text[start])) {
        start--;
    }
    return span_after(text, start);
}

static bool is_among(struct span word, const char *words)
{
    return words && !is_digit(word.text[word.length - 1]) && bc__span_is(word, words);
}

bool bc__means(struct span text, enum meaning meaning)
{
    return text.length > 0 && (bc__span_is(text, vocabulary[meaning].whole) ||
                               is_among(bc__first_word(text), vocabulary[meaning].first) ||
                               is_among(bc__last_word(text), vocabulary[meaning].last));
}

/* Such as 2020-03-02, 2.3.20 or 02-Mar-2020, perhaps with a time after it. */
static bool is_marked_date(struct span text)
{
    size_t marks = 0;
    size_t run = 0;
    size_t i = 0;
    char mark = 0;
    for (; i < text.length && run <= 4 && !(marks == 2 && strchr(" T", text.text[i])); i++) {
        const char c = text.text[i];
        if (run > 0 && strchr("-/.", c) && (!mark || c == mark)) {
            mark = c;
            marks++;
            run = 0;
        } else if (is_digit(c) || marks == 1) {
            run++;
        } else {
            return false;
        }
    }
    return marks == 2 && run >= 2 && run <= 4;
}

static const char months[] = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";

/* Such as 2020-03, or 2-Mar and Mar-20 as Excel shortens them. */
static bool is_short_date(struct span text)
{
    const struct span dash = bc__span_from(text, "-");
    const struct span first = span_between(text.text, dash.text);
    const struct span second = span_after(dash, dash.length > 0);
    uint64_t numbers[2];
    if (!span_to_count(second, &numbers[1])) {
        return span_to_count(first, numbers) && bc__span_is(second, months);
    }
    return bc__span_is(first, months) ||
           (span_to_count(first, numbers) && numbers[0] >= 1800 && numbers[0] < 2200 &&
            second.length == 2 && numbers[1] <= 12);
}

/* Such as 2 March 2020 or Mar 2, 2020. */
static bool is_spelled_date(struct span text)
{
    struct span words[3];
    uint64_t number;
    for (size_t i = 0; i < 3; i++) {
        bc__next_word(&text, true, &words[i]);
    }
    const bool day_first = span_to_count(words[0], &number);
    const struct span month = words[day_first];
    return span_to_count(words[!day_first], &number) && number <= 31 && month.length >= 3 &&
           bc__span_is((struct span){month.text, 3}, months) && words[2].length == 4 &&
           span_to_count(words[2], &number);
}

/* Such as 9:30, 9h30, 09:30:15 or 9:30 am. */
static bool is_clock(struct span text)
{
    const struct span rest = bc__span_from(text, memchr(text.text, ':', text.length) ? ":" : "h");
    uint64_t hour;
    uint64_t minute;
    return rest.length >= 3 && span_to_count(span_between(text.text, rest.text), &hour) &&
           hour <= 24 && span_to_count((struct span){rest.text + 1, 2}, &minute) && minute < 60 &&
           (rest.length == 3 || strchr(": aApP", rest.text[3]));
}

bool bc__is_time(struct span text)
{
    return is_marked_date(text) || is_spelled_date(text) || is_short_date(text) || is_clock(text);
}
