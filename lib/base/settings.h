/* Settings: the options that say what was asked, as opposed to how hard the search tried. They are
 * kept as text, "objective=modularity resolution=2", which later releases can add to. */
#ifndef BC_BASE_SETTINGS_H
#define BC_BASE_SETTINGS_H

#include "base/options.h"

enum { SETTINGS_BYTES = 512, SETTING_WORD_BYTES = 40 };

/* Those that made a graph from values. A default is left out. */
void bc__settings_of_cells(const struct options *options, char settings[SETTINGS_BYTES]);

/* Adds the options of a group, in the same way. */
void bc__settings_add_group(const struct options *options, const char *group,
                            char settings[SETTINGS_BYTES]);

/* Those of a solve, followed by its graph's. The objective is always there. */
void bc__settings_of_result(bc_objective objective, double resolution, const char *of_cells,
                            char settings[SETTINGS_BYTES]);

/* False if there is no room, or if either is not one word. */
bool bc__settings_add(char settings[SETTINGS_BYTES], const char *name, const char *value);

struct setting {
    char name[SETTING_WORD_BYTES], value[SETTING_WORD_BYTES];
};

/* Takes the first from *settings. False at the end; a malformed one has an empty value. */
bool bc__next_setting(const char **settings, struct setting *out);

/* As bc_option_recall(). */
bc_status bc__recall(struct options *options, struct messages *messages, const char *settings);

#endif
