/* Tells lists from a damaged table, and finds what stands before their members: nothing in baskets,
 * a name in adjacency lists, and a name and a remark in GMT and SIF. */
#include "io/read/table/plain.h"

/* Enough for members to recur, even among thousands of kinds. */
enum { SAMPLE_LINES = 1024, SAMPLE_FIELDS = 1 << 16, FEW_LINES = 4 };

enum { FIRST = 1, SECOND = 2, LATER = 4 };

/* Where a field's text stands in the sample. */
struct word {
    uint32_t count, last_line, position;
    uint8_t places;
    bool wanders; /* it has several positions */
};

struct evidence {
    size_t lines, least, most;  /* and the fewest and most fields of one */
    size_t odd;                 /* lines of an unusual length that hold a recurring word */
    size_t fields, text, whole; /* from the second on, or the third after a remark */
    size_t recurring, wandering;
    bool wanders_far;           /* a word is both a later field and in another position */
    bool gaps, padded, repeats; /* blanks inside a line or at its end; a word twice in one */
    bool zeros, first_repeats, first_is_member, first_counts;
    bool second_is_member, second_varies, second_spaced;
    size_t seconds, remarks, relations;
};

struct census {
    struct table *table;
    struct name_list names;
    struct word *words;
    struct evidence seen;
    struct span second;
};

static bool is_remark(struct span text)
{
    return text.length == 0 || bc__span_is(text, "na|n/a|null|none|-|.") ||
           bc__span_starts(text, "http://") || bc__span_starts(text, "https://");
}

static void count_second(struct census *census, struct span text)
{
    struct evidence *seen = &census->seen;
    seen->second_varies |= seen->seconds++ > 0 && !span_equals(text, census->second);
    census->second = text;
    seen->remarks += is_remark(text);
    seen->relations += bc__means(text, MEANS_RELATION);
    seen->second_spaced |= memchr(text.text, ' ', text.length) != NULL;
}

static void count_word(struct census *census, struct span text, uint32_t position)
{
    struct reader *reader = census->table->reader;
    const uint32_t known = census->names.count;
    const uint32_t line = (uint32_t)census->seen.lines;
    const uint32_t index = bc__names_intern(reader, &census->names, text);
    if (failed(reader) || !GROW(reader, census->words, (size_t)index + 1)) {
        return;
    }
    struct word *word = &census->words[index];
    if (index == known) {
        *word = (struct word){.position = position};
    }
    census->seen.repeats |= word->count++ > 0 && word->last_line == line;
    census->seen.first_repeats |= position == 0 && word->places & FIRST;
    word->last_line = line;
    word->wanders |= word->position != position;
    word->places |= position == 0 ? FIRST : position == 1 ? SECOND : LATER;
}

static void count_line(struct census *census, const struct record *record)
{
    struct evidence *seen = &census->seen;
    struct splitter splitter = bc__table_fields(census->table, record);
    for (uint32_t position = 0; position < record->used; position++) {
        uint64_t number = 0;
        const struct span field = take_field(&splitter);
        const bool whole = span_to_count(field, &number);
        if (position == 0) {
            seen->first_counts &= whole && number + 1 == record->used;
        } else if (position == 1) {
            count_second(census, field);
        }
        if (position > 1 || (position == 1 && !is_remark(field))) {
            seen->gaps |= field.length == 0;
            seen->fields++;
            seen->whole += whole;
            seen->zeros |= whole && number == 0;
            seen->text += !whole && is_name(value_of(field).kind);
        }
        if (field.length > 0) {
            count_word(census, field, position);
        }
    }
    seen->gaps |= record->margin > 0;
    seen->padded |= record->used < record->width;
    seen->least = seen->lines++ == 0 || record->used < seen->least ? record->used : seen->least;
    seen->most = record->used > seen->most ? record->used : seen->most;
}

static bool has_recurring_word(const struct census *census, const struct record *record)
{
    struct splitter splitter = bc__table_fields(census->table, record);
    while (!splitter.finished) {
        const uint32_t index = bc__names_find(&census->names, take_field(&splitter));
        if (index != NO_NAME && census->words[index].count > 1) {
            return true;
        }
    }
    return false;
}

static void sum_up(struct census *census, const struct record *first, const struct record *end)
{
    struct evidence *seen = &census->seen;
    for (uint32_t i = 0; i < census->names.count; i++) {
        const struct word *word = &census->words[i];
        seen->recurring += word->count > 1;
        seen->wandering += word->wanders;
        seen->wanders_far |= word->wanders && word->places & LATER;
        seen->first_is_member |= word->places & FIRST && word->places != FIRST;
        seen->second_is_member |= word->places & SECOND && word->places & LATER;
    }
    size_t lengths[SAMPLE_RECORDS];
    size_t count = 0;
    size_t votes;
    for (const struct record *record = first; record < end && count < SAMPLE_RECORDS; record++) {
        lengths[count] = record->used;
        count += !record->hashed;
    }
    const size_t usual = bc__commonest_width(lengths, count, &votes);
    for (const struct record *record = first; record < end; record++) {
        seen->odd += !record->hashed && record->used != usual && has_recurring_word(census, record);
    }
}

/* From the record `first` on. What starts like a comment is passed over. */
static struct evidence take_census(struct table *table, size_t first)
{
    struct census census = {.table = table, .seen.first_counts = true};
    size_t end = first;
    for (; end < table->count && census.seen.lines < SAMPLE_LINES &&
           (census.seen.fields < SAMPLE_FIELDS || census.seen.lines < MAX_LEVELS);
         end++) {
        if (!table->records[end].hashed) {
            count_line(&census, &table->records[end]);
        }
    }
    if (census.names.count > 0 && !failed(table->reader)) {
        sum_up(&census, table->records + first, table->records + end);
    }
    bc__names_release(table->reader, &census.names);
    bc__release(&table->reader->arena, census.words);
    return census.seen;
}

static bool is_ragged(const struct evidence *seen)
{
    return seen->least < seen->most;
}

/* Every second field is a known remark, or a known kind of edge. */
static bool is_marked(const struct evidence *seen)
{
    return seen->remarks == seen->seconds || seen->relations == seen->seconds;
}

/* In a table, a word keeps to its column. */
static bool members_mix(const struct evidence *seen)
{
    return seen->wanders_far && 4 * seen->wandering >= seen->recurring;
}

/* SIF names the kind of the edges there, and GMT describes the set. */
static bool has_remarks(const struct table *table, const struct evidence *seen)
{
    if (seen->most < 3 || seen->second_is_member) {
        return seen->most >= 3 && seen->remarks == seen->seconds;
    }
    const bool named = !seen->first_repeats && !seen->first_is_member;
    return seen->relations == seen->seconds || (named && seen->remarks == seen->seconds) ||
           (seen->seconds > 2 && !seen->second_varies && is_ragged(seen) && seen->first_repeats) ||
           (named && table->delimiter == '\t' && seen->least > 1 &&
            (seen->second_spaced || seen->recurring > 0 || seen->remarks > 0));
}

/* Such as "item1,item2", or the 0,1,2 of pandas, above lines of any length. */
static bool numbers_the_columns(const struct table *table, const struct record *record)
{
    struct splitter splitter = bc__table_fields(table, record);
    struct span stem = span_of("");
    uint64_t last = 0;
    for (size_t position = 0; position < record->used; position++) {
        uint64_t number;
        const struct span field = take_field(&splitter);
        struct span text = field;
        while (text.length > 0 && is_digit(text.text[text.length - 1])) {
            text.length--;
        }
        const bool numbered = span_to_count(span_after(field, text.length), &number);
        if (position > 0 && (!numbered || (position == 1 && number > 2) ||
                             (position > 1 && (number != last + 1 || !span_equals(text, stem))))) {
            return false;
        }
        stem = text;
        last = numbered ? number : 0;
    }
    return record->used > 2 && record->used == record->width;
}

/* Whether the first record is such a header, and no list of members that happen to be numbered. */
static bool starts_with_header(const struct table *table)
{
    const struct record *top = table->records;
    if (table->reader->options->header != ANSWER_AUTO || table->count < 2) {
        return table->reader->options->header == ANSWER_YES && table->count > 0;
    }
    if (!numbers_the_columns(table, top)) {
        return false;
    }
    const struct span heading = bc__table_field(table, top, 1).span;
    const bool numeric = is_digit(heading.text[0]);
    for (size_t r = 1; r < table->count && (r - 1) * top->used < SAMPLE_FIELDS; r++) {
        struct splitter splitter = bc__table_fields(table, top + r);
        for (size_t position = 0; position < top[r].used; position++) {
            const struct span field = take_field(&splitter);
            if (position >= top->used ||
                (position > 0 && field.length > 0 &&
                 (numeric ? is_digit(field.text[0])
                          : field.length >= heading.length &&
                                memcmp(field.text, heading.text, heading.length - 1) == 0))) {
                return false;
            }
        }
    }
    return true;
}

/* One line of an odd length among many is damage. */
static bool has_many_lengths(const struct evidence *seen)
{
    return (seen->odd > 1 && 10 * seen->odd >= seen->lines) ||
           (seen->odd > 0 && seen->lines <= FEW_LINES && seen->most > 3);
}

/* GMT or SIF. Three columns throughout are an edge list, and a URL can be the name of a column. */
static bool like_named_lists(const struct table *table, const struct evidence *seen, bool text)
{
    /* Sets of one size, of genes that go by numbers. A matrix has a header, a zero or a repeat. */
    if (!text && !is_ragged(seen) && !seen->zeros && seen->most > 3 && table->delimiter == '\t') {
        return is_marked(seen) ? seen->text == seen->seconds - seen->remarks &&
                                     table->reader->options->missing == MISSING_REFUSE
                               : seen->text == seen->seconds && members_mix(seen);
    }
    if (is_marked(seen)) {
        return is_ragged(seen) ||
               (text && (seen->most > 3 || !seen->second_varies) && seen->remarks > 0);
    }
    if (!is_ragged(seen)) {
        return text && seen->second_spaced && seen->most > 3 && members_mix(seen);
    }
    const bool uneven = seen->odd > 1 || seen->most > seen->least + 1 || seen->second_spaced ||
                        (text && has_many_lengths(seen) && members_mix(seen));
    return (text || (seen->text == seen->seconds && seen->least > 2)) && !seen->padded &&
           seen->least != 2 && uneven && (seen->odd > 0 || (text && seen->recurring == 0));
}

bool bc__like_lists(struct table *table)
{
    const struct evidence seen = take_census(table, starts_with_header(table));
    if (seen.gaps || seen.most < 3) {
        return false;
    }
    const bool text = 10 * seen.text >= 9 * seen.fields;
    const bool ids = seen.text + seen.whole == seen.fields && !seen.repeats && !seen.padded;
    if (has_remarks(table, &seen) && (text || ids) &&
        (seen.lines > 1 || (seen.most > 3 && seen.remarks > 0 && table->delimiter == '\t'))) {
        return like_named_lists(table, &seen, text);
    }
    const bool spread = seen.most > seen.least + 1;
    const bool numbers =
        ids && seen.text == 0 && spread && is_digit(table->records[table->count - 1].text[0]);
    const bool mixed = members_mix(&seen) || (text && spread && seen.first_is_member);
    /* In a few lines, the one of an odd length may share no member. */
    if (text && spread && mixed && seen.least > 1 && seen.lines <= FEW_LINES) {
        return true;
    }
    return (text || numbers) && mixed && has_many_lengths(&seen) && (text || seen.odd > 1);
}

void bc__find_list_roles(struct plain *plain)
{
    struct table *table = &plain->table;
    const struct options *options = table->reader->options;
    uint8_t *roles = table->column_roles;
    const bool header = starts_with_header(table) || plain->header.certain;
    const struct evidence seen = take_census(table, header);
    if (header) {
        *line_role(table, table->records) = ROLE_HEADER;
    }
    const bool declared = table->dialect.format == FORMAT_LISTS;
    const bool remarks = !declared && options->row_names != ANSWER_NO &&
                         may_skip(options->skip_columns) && has_remarks(table, &seen);
    const bool like_names = !seen.first_repeats && !seen.first_is_member && seen.lines > 2 &&
                            seen.recurring > 0 && !roles[0];
    const bool named = options->row_names ? options->row_names == ANSWER_YES
                                          : declared || remarks || like_names ||
                                                (table->width > 1 && !roles[0] && roles[1]);
    if (!named && !roles[0] && seen.first_counts && seen.lines > 1 && is_ragged(&seen) &&
        may_skip(options->skip_columns)) {
        roles[0] = ROLE_ANNOTATION;
    }
    if (remarks && !roles[1]) {
        roles[1] = ROLE_ANNOTATION;
    }
    for (size_t c = 0, open = 0; c < table->width; c++) {
        roles[c] = roles[c] ? roles[c] : named && open++ == 0 ? ROLE_NAMES : ROLE_MEMBERS;
    }
    NOTICE_IF(table->reader,
              declared && table->delimiter == ',' && seen.second_spaced &&
                  is_auto(options->delimiter),
              NO_LINE, "split at commas; if spaces separate the names, give --delimiter space");
    const bool marked = remarks && is_marked(&seen) &&
                        (is_ragged(&seen) || seen.whole == 0 || options->format != FORMAT_AUTO);
    NOTICE_IF(
        table->reader,
        !declared && !marked && (options->format == FORMAT_AUTO || (named && !options->row_names)),
        NO_LINE, "read as lists, each line a row: %s",
        remarks ? "a name, a remark and its columns; if the second field is a column too, give "
                  "--skip-columns none, and if they are cells, --format matrix"
        : named ? "a name and its columns; if the first field is a column too, give --row-names no"
                : "every field is a column; if the first is the row's name, give --row-names yes");
}
