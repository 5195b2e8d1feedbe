#include "base/options.h"

#include "base/encoding.h"
#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

struct option {
    bc_info info;
    size_t offset, size;
    bool is_range;
};

#define BC_TYPE_CHARSET BC_TYPE_CHOICE
#define BC_TYPE_RANGE BC_TYPE_TEXT

#define OPTION_ROW(kind, field, in_group, initial, words, least, most, text)                       \
    {{.size = sizeof(bc_info),                                                                     \
      .name = #field,                                                                              \
      .group = (in_group),                                                                         \
      .help = (text),                                                                              \
      .default_value = (initial),                                                                  \
      .choices = (words),                                                                          \
      .minimum = (double)(least),                                                                  \
      .maximum = (double)(most),                                                                   \
      .type = BC_TYPE_##kind},                                                                     \
     offsetof(struct options, field),                                                              \
     sizeof((struct options *)0)->field,                                                           \
     _Generic(((struct options *)0)->field, struct range                                           \
              : true, default                                                                      \
              : false)},

static const struct option table[] = {OPTIONS(OPTION_ROW)};

const bc_info *bc__option_info(size_t index)
{
    return index < OPTION_COUNT ? &table[index].info : NULL;
}

static const struct option *find(struct messages *messages, const char *name)
{
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (strcmp(table[i].info.name, name) == 0) {
            return &table[i];
        }
    }
    bc__fail(messages, BC_ERROR_ARGUMENT, "there is no option named \"%.100s\"", name);
    return NULL;
}

/* The place of a word in a list joined by '|', or -1. */
static int place_of(const char *word, const char *words)
{
    for (int place = 0; *words; place++) {
        const size_t length = strcspn(words, "|");
        if (strlen(word) == length && memcmp(word, words, length) == 0) {
            return place;
        }
        words += length + (words[length] == '|');
    }
    return -1;
}

static bool takes(const struct option *option, const char *word)
{
    return place_of(word, option->info.choices) >= 0;
}

/* Turns the other ways to say yes and no into these two words. */
static const char *plain_answer(const char *word)
{
    if (place_of(word, "true|on|1") >= 0) {
        return "yes";
    }
    return place_of(word, "false|off|0") >= 0 ? "no" : word;
}

/* A cost or a unit of 0 must not pass for "auto", which is stored as 0. */
static bool excludes_zero(const struct option *option)
{
    return option->info.type == BC_TYPE_REAL && takes(option, "auto");
}

static bool store(struct options *options, const struct option *option, const void *value,
                  size_t size)
{
    memcpy((char *)options + option->offset, value, size);
    return true;
}

static bool store_whole(struct options *options, const struct option *option, int64_t value)
{
    if ((double)value < option->info.minimum || (double)value > option->info.maximum) {
        return false;
    }
    if (option->info.type == BC_TYPE_BOOL) {
        const bool flag = value;
        return store(options, option, &flag, sizeof flag);
    }
    return option->info.type == BC_TYPE_INT && store(options, option, &value, sizeof value);
}

static bool store_real(struct options *options, const struct option *option, double value)
{
    if (isnan(value) || (isinf(value) && (value < 0 || !takes(option, "none")))) {
        return false;
    }
    if (option->info.type == BC_TYPE_REAL) {
        return value >= option->info.minimum && value <= option->info.maximum &&
               !(value == 0 && excludes_zero(option)) &&
               store(options, option, &value, sizeof value);
    }
    if (isinf(value)) {
        return store_whole(options, option, INT64_MAX);
    }
    return value == floor(value) && fabs(value) < 0x1p63 &&
           store_whole(options, option, (int64_t)value);
}

static bool store_number(struct options *options, const struct option *option, const char *text)
{
    int64_t whole = 0;
    double real = 0;
    if (takes(option, text)) {
        if (strcmp(text, "none") == 0) {
            return store_real(options, option, INFINITY);
        }
        return option->info.type == BC_TYPE_INT ? store_whole(options, option, 0)
                                                : store(options, option, &real, sizeof real);
    }
    if (option->info.type == BC_TYPE_INT && bc__parse_int(text, strlen(text), &whole)) {
        return store_whole(options, option, whole);
    }
    return bc__parse_real(text, strlen(text), '.', &real) && store_real(options, option, real);
}

static bool is_charset(const struct option *option)
{
    return option->offset == offsetof(struct options, encoding);
}

static bool store_text(struct options *options, const struct option *option, const char *text)
{
    if (option->is_range) {
        struct range range;
        return bc__parse_range(text, &range) && store(options, option, &range, sizeof range);
    }
    char spelling[ENCODING_BYTES];
    if (is_charset(option) && bc__encoding_named(text, spelling) == ENCODING_UNKNOWN) {
        return false;
    }
    switch (is_charset(option) ? BC_TYPE_TEXT : option->info.type) {
    case BC_TYPE_BOOL:
        return store_whole(options, option, place_of(plain_answer(text), "no|yes"));
    case BC_TYPE_CHOICE: {
        const int place = place_of(plain_answer(text), option->info.choices);
        return place >= 0 && store(options, option, &place, sizeof place);
    }
    case BC_TYPE_TEXT:
        return *text && strlen(text) < OPTION_TEXT_BYTES &&
               store(options, option, text, strlen(text) + 1);
    default:
        return store_number(options, option, text);
    }
}

static void describe_range(const struct option *option, char *text, size_t size)
{
    const bc_info *info = &option->info;
    const char *kind = info->type == BC_TYPE_INT ? "a whole number" : "a number";
    const char *joint = *info->choices ? ", or " : "";
    char least[NUMBER_BYTES];
    char most[NUMBER_BYTES];
    bc__format_real(info->minimum, least);
    bc__format_real(info->maximum, most);
    if (isinf(info->minimum)) {
        (void)snprintf(text, size, "a finite number");
    } else if (excludes_zero(option)) {
        (void)snprintf(text, size, "a number above 0, or auto");
    } else if (info->maximum >= 0x1p63) {
        (void)snprintf(text, size, "%s from %s up%s%s", kind, least, joint, info->choices);
    } else {
        (void)snprintf(text, size, "%s from %s to %s%s%s", kind, least, most, joint, info->choices);
    }
}

static bc_status refuse(struct messages *messages, const struct option *option, const char *value)
{
    char wanted[OPTION_TEXT_BYTES] = "yes or no";
    if (option->info.type == BC_TYPE_CHOICE) {
        (void)snprintf(wanted, sizeof wanted, "one of %s%s", option->info.choices,
                       is_charset(option) ? ", or in a build with iconv a name that it knows" : "");
    } else if (option->is_range) {
        (void)snprintf(wanted, sizeof wanted,
                       "a whole number above 0, a rising range such as 2:6, :6 or 2:, or none");
    } else if (option->info.type == BC_TYPE_TEXT) {
        (void)snprintf(wanted, sizeof wanted, "text of 1 to %d bytes", OPTION_TEXT_BYTES - 1);
    } else if (option->info.type != BC_TYPE_BOOL) {
        describe_range(option, wanted, sizeof wanted);
    }
    return bc__fail(messages, BC_ERROR_ARGUMENT, "the option %s takes %s, not \"%.100s\"",
                    option->info.name, wanted, value);
}

void bc__options_reset(struct options *options)
{
    *options = (struct options){0};
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        store_text(options, &table[i], table[i].info.default_value);
    }
}

void bc__option_copy(struct options *to, const struct options *from, size_t index)
{
    store(to, &table[index], (const char *)from + table[index].offset, table[index].size);
}

static bc_status mark_given(struct options *options, const struct option *option)
{
    options->given[option - table] = true;
    return BC_OK;
}

bc_status bc__option_set(struct options *options, struct messages *messages, const char *name,
                         const char *value)
{
    const struct option *option = find(messages, name);
    if (!option) {
        return BC_ERROR_ARGUMENT;
    }
    return store_text(options, option, value) ? mark_given(options, option)
                                              : refuse(messages, option, value);
}

bc_status bc__option_set_int(struct options *options, struct messages *messages, const char *name,
                             int64_t value)
{
    char text[NUMBER_BYTES];
    (void)snprintf(text, sizeof text, "%" PRId64, value);
    return bc__option_set(options, messages, name, text);
}

bc_status bc__option_set_real(struct options *options, struct messages *messages, const char *name,
                              double value)
{
    const struct option *option = find(messages, name);
    if (!option) {
        return BC_ERROR_ARGUMENT;
    }
    char text[NUMBER_BYTES];
    if (option->is_range) {
        return bc__option_set(options, messages, name,
                              value == INFINITY ? "none" : bc__format_real(value, text));
    }
    return store_real(options, option, value)
               ? mark_given(options, option)
               : refuse(messages, option, bc__format_real(value, text));
}

static const void *field_of(const struct options *options, const struct option *option)
{
    return (const char *)options + option->offset;
}

static int64_t whole_of(const struct options *options, const struct option *option)
{
    const void *field = field_of(options, option);
    return option->info.type == BC_TYPE_BOOL ? *(const bool *)field : *(const int64_t *)field;
}

static double real_of(const struct options *options, const struct option *option)
{
    if (option->info.type == BC_TYPE_REAL) {
        return *(const double *)field_of(options, option);
    }
    const int64_t whole = whole_of(options, option);
    return whole == INT64_MAX && takes(option, "none") ? INFINITY : (double)whole;
}

static void write_word(const char *words, int place, char out[OPTION_TEXT_BYTES])
{
    for (; place > 0; place--) {
        words += strcspn(words, "|") + 1;
    }
    (void)snprintf(out, OPTION_TEXT_BYTES, "%.*s", (int)strcspn(words, "|"), words);
}

static void write_number(const struct options *options, const struct option *option,
                         char out[OPTION_TEXT_BYTES])
{
    const double real = real_of(options, option);
    if (isinf(real) || (real == 0 && takes(option, "auto"))) {
        write_word("auto|none", real != 0, out);
    } else if (option->info.type == BC_TYPE_REAL) {
        bc__format_real(real, out);
    } else {
        (void)snprintf(out, OPTION_TEXT_BYTES, "%" PRId64, whole_of(options, option));
    }
}

bc_status bc__option_get(const struct options *options, struct messages *messages, const char *name,
                         char out[OPTION_TEXT_BYTES])
{
    const struct option *option = find(messages, name);
    if (!option) {
        return BC_ERROR_ARGUMENT;
    }
    if (option->info.type == BC_TYPE_BOOL) {
        write_word("no|yes", (int)whole_of(options, option), out);
    } else if (option->is_range) {
        bc__format_range(*(const struct range *)field_of(options, option), out);
    } else if (option->info.type == BC_TYPE_TEXT || is_charset(option)) {
        memcpy(out, field_of(options, option), OPTION_TEXT_BYTES);
    } else if (option->info.type == BC_TYPE_CHOICE) {
        write_word(option->info.choices, *(const int *)field_of(options, option), out);
    } else {
        write_number(options, option, out);
    }
    return BC_OK;
}

bc_status bc__option_get_int(const struct options *options, struct messages *messages,
                             const char *name, int64_t *out)
{
    const struct option *option = find(messages, name);
    if (!option) {
        return BC_ERROR_ARGUMENT;
    }
    if (option->info.type != BC_TYPE_BOOL && option->info.type != BC_TYPE_INT) {
        return bc__fail(messages, BC_ERROR_ARGUMENT, "the option %s is not a whole number", name);
    }
    *out = whole_of(options, option);
    return BC_OK;
}

bc_status bc__option_get_real(const struct options *options, struct messages *messages,
                              const char *name, double *out)
{
    const struct option *option = find(messages, name);
    if (!option) {
        return BC_ERROR_ARGUMENT;
    }
    if (option->info.type == BC_TYPE_CHOICE || option->info.type == BC_TYPE_TEXT) {
        return bc__fail(messages, BC_ERROR_ARGUMENT, "the option %s is not a number", name);
    }
    *out = real_of(options, option);
    return BC_OK;
}
