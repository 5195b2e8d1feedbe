#include "base/settings.h"

#include "base/number.h"

#include <stdio.h>

static bool is_setting(const bc_info *option)
{
    return strcmp(option->group, "cells") == 0 || strcmp(option->group, "constraints") == 0 ||
           strcmp(option->name, "objective") == 0 || strcmp(option->name, "resolution") == 0;
}

static bool is_word(const char *text)
{
    const size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyzE0123456789_+-.:");
    return length > 0 && length < SETTING_WORD_BYTES && !text[length];
}

bool bc__settings_add(char settings[SETTINGS_BYTES], const char *name, const char *value)
{
    const size_t used = strlen(settings);
    if (!is_word(name) || !is_word(value) ||
        used + strlen(name) + strlen(value) + sizeof " =" > SETTINGS_BYTES) {
        return false;
    }
    const char *const piece[] = {used ? " " : "", name, "=", value};
    for (size_t i = 0; i < sizeof piece / sizeof *piece; i++) {
        memcpy(settings + strlen(settings), piece[i], strlen(piece[i]) + 1);
    }
    return true;
}

/* A threshold may equal a cell, so it must read back to its last bit. */
static const char *format_exactly(double value, char text[NUMBER_BYTES])
{
    double read_back;
    bc__format_real(value, text);
    if (bc__parse_real(text, strlen(text), '.', &read_back) && read_back == value) {
        return text;
    }
    (void)snprintf(text, NUMBER_BYTES, "%.17g", value);
    char *mark = text + strspn(text, "-0123456789");
    if (*mark && *mark != 'e') { /* it is the locale's */
        const char *rest = mark + strcspn(mark, "0123456789");
        *mark = '.';
        memmove(mark + 1, rest, strlen(rest) + 1);
    }
    return text;
}

void bc__settings_add_group(const struct options *options, const char *group,
                            char settings[SETTINGS_BYTES])
{
    const bc_info *option;
    for (size_t i = 0; (option = bc__option_info(i)); i++) {
        char text[OPTION_TEXT_BYTES];
        double real;
        /* With the table's own names, neither call can fail and want a place for its message. */
        if (strcmp(option->group, group) != 0 ||
            bc__option_get(options, NULL, option->name, text) != BC_OK ||
            strcmp(text, option->default_value) == 0) {
            continue;
        }
        if (option->type == BC_TYPE_REAL &&
            bc__option_get_real(options, NULL, option->name, &real) == BC_OK) {
            format_exactly(real, text);
        }
        bc__settings_add(settings, option->name, text);
    }
}

void bc__settings_of_cells(const struct options *options, char settings[SETTINGS_BYTES])
{
    settings[0] = '\0';
    bc__settings_add_group(options, "cells", settings);
}

void bc__settings_of_result(bc_objective objective, double resolution, const char *of_cells,
                            char settings[SETTINGS_BYTES])
{
    char text[NUMBER_BYTES];
    settings[0] = '\0';
    bc__settings_add(settings, "objective",
                     objective == BC_OBJECTIVE_EDITS        ? "edits"
                     : objective == BC_OBJECTIVE_MODULARITY ? "modularity"
                                                            : "efficacy");
    if (objective == BC_OBJECTIVE_MODULARITY) {
        bc__settings_add(settings, "resolution", format_exactly(resolution, text));
    }
    for (struct setting setting; bc__next_setting(&of_cells, &setting);) {
        bc__settings_add(settings, setting.name, setting.value);
    }
}

bool bc__next_setting(const char **settings, struct setting *out)
{
    const char *word = *settings + strspn(*settings, " ");
    const size_t length = strcspn(word, " ");
    const size_t name = strcspn(word, "= ");
    const size_t value =
        name < length && length - name <= SETTING_WORD_BYTES ? length - name - 1 : 0;
    *out = (struct setting){0};
    memcpy(out->name, word, name < SETTING_WORD_BYTES ? name : SETTING_WORD_BYTES - 1);
    memcpy(out->value, word + length - value, value);
    *settings = word + length;
    return length > 0;
}

static const bc_info *find_setting(const char *name)
{
    const bc_info *option;
    for (size_t i = 0; (option = bc__option_info(i)); i++) {
        if (strcmp(option->name, name) == 0 && is_setting(option)) {
            break;
        }
    }
    return option;
}

/* `saved` gets the settings, and the defaults for all else. */
static bc_status parse(struct options *saved, struct messages *messages, const char *settings)
{
    bc__options_reset(saved);
    bc_status status = BC_OK;
    for (struct setting setting; status == BC_OK && bc__next_setting(&settings, &setting);) {
        if (find_setting(setting.name) || !setting.value[0]) {
            status = bc__option_set(saved, messages, setting.name, setting.value);
        } else {
            bc__notice(messages, "the saved setting \"%s\" is unknown to this release, and ignored",
                       setting.name);
        }
    }
    return status;
}

bc_status bc__recall(struct options *options, struct messages *messages, const char *settings)
{
    struct options saved;
    const bc_status status = parse(&saved, messages, settings);
    if (status != BC_OK) {
        return status;
    }
    const int asked = options->given[OPTION_objective]    ? options->objective
                      : engine_is_papers(options->engine) ? BC_OBJECTIVE_EDITS
                                                          : saved.objective;
    /* `weighted` means one thing to modularity, and another to the rest. */
    const bool reweighed = saved.weighted && (asked == BC_OBJECTIVE_MODULARITY) !=
                                                 (saved.objective == BC_OBJECTIVE_MODULARITY);
    if (reweighed || (asked != saved.objective && asked == BC_OBJECTIVE_EFFICACY)) {
        saved.weighted = false;
    }
    if (asked != saved.objective) {
        saved.resolution = 1;
        saved.insert_cost = saved.delete_cost = saved.weight_unit = 0;
    }
    saved.objective = asked;
    const bc_info *option;
    for (size_t i = 0; (option = bc__option_info(i)); i++) {
        if (is_setting(option) && !options->given[i]) {
            bc__option_copy(options, &saved, i);
        }
    }
    return BC_OK;
}
