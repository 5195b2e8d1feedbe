/* A picture's colours, and the words that explain them. */
#include "io/write/raster.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { SOLID = 100 };

/* From faint through middle to full. Each gets steadily darker, and so survives printing in grey.
 */
struct ramp {
    uint32_t stop[3];
};

static const struct ramp of_counts = {{0x8fd0c0, 0x2b8cbe, 0x0b1f5c}};
static const struct ramp of_density = {{0xc9e6e2, 0x3690c0, 0x0b1f5c}};
static const struct ramp of_signs[2] = {{{0xfbdcc9, 0xec8f6e, 0xc22f32}},
                                        {{0xd4e6f1, 0x7db7d8, 0x2f74b5}}};

static struct ink ink_on(const struct ramp *ramp, const char *kind, unsigned shade, unsigned shades)
{
    const double along = shades > 1 ? 2.0 * shade / (shades - 1) : 1.15;
    const uint32_t *stop = ramp->stop + (along > 1);
    const double part = along > 1 ? along - 1 : along;
    uint32_t colour = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const double mixed =
            (stop[0] >> shift & 0xff) * (1 - part) + (stop[1] >> shift & 0xff) * part;
        colour |= (uint32_t)lround(mixed) << shift;
    }
    struct ink ink = {.kind = kind, .opacity = SOLID};
    (void)snprintf(ink.colour, sizeof ink.colour, "#%06" PRIx32, colour & 0xffffff);
    return ink;
}

static void add_key(struct raster *raster, struct mark mark, const char *label)
{
    struct key *key = &raster->key[raster->keys++];
    key->mark = mark;
    (void)snprintf(key->label, sizeof key->label, "%.*s", (int)sizeof key->label - 1, label);
}

static void add_edit_key(const struct bc_result *result, struct raster *raster, enum edit_ink ink,
                         uint8_t shown_as)
{
    static const char *const names[EDIT_INKS] = {"kept", "inserted", "deleted"};
    static const char signs[EDIT_INKS] = {0, '+', '-'};
    const uint64_t counts[EDIT_INKS] = {result->graph->adjacency.edges - result->deletions,
                                        result->insertions, result->deletions};
    struct phrase label = {""};
    bc__append(&label, "%" PRIu64 " %s", counts[ink], names[ink]);
    add_key(raster, (struct mark){shown_as, signs[raster->has_signs ? ink : INK_KEPT]}, label.text);
}

static void explain_edits(const struct bc_result *result, struct raster *raster)
{
    /* Paul Tol's high-contrast scheme: distinct with any colour blindness, and in grey. */
    static const struct ink full[EDIT_INKS] = {
        {"kept", "#004488", SOLID}, {"inserted", "#ddaa33", SOLID}, {"deleted", "#bb5566", SOLID}};
    static const unsigned opacity[SHADES] = {30, 53, 77, SOLID};
    for (enum edit_ink ink = 0; ink < EDIT_INKS; ink++) {
        for (unsigned shade = 0; shade < SHADES; shade++) {
            raster->ink[ink_of(ink, shade)] = full[ink];
            raster->ink[ink_of(ink, shade)].opacity = opacity[shade];
        }
        add_edit_key(result, raster, ink, ink_of(ink, SHADES - 1));
    }
    raster->inks = MOST_INKS;
    if (result->graph->weights.start || !raster_is_exact(raster)) {
        bc__append(&raster->note, "Darker means more %s.",
                   result->graph->weights.start ? "weight" : "cells");
    }
}

/* A limit is round already, but the least and the largest value are not. */
static const char *format_short(double value, bool whole, char text[NUMBER_BYTES])
{
    const double power = whole || value == 0 ? 1 : pow(10, floor(log10(fabs(value))) - 2);
    return bc__format_real(round(value / power) * power, text);
}

static void add_class_key(struct raster *raster, unsigned hue, unsigned shade, const char *unit)
{
    const struct shading *shading = &raster->shading;
    const bool is_last = shade + 1 == shading->classes;
    const bool from_zero = shade == 0 && !shading->whole && shading->classes > 1;
    const double inner = from_zero ? 0 : shading->limit[shade];
    const double outer = is_last ? shading->most : shading->limit[shade + 1] - shading->whole;
    char low[NUMBER_BYTES];
    char high[NUMBER_BYTES];
    format_short(hue ? -outer : inner, shading->whole, low);
    format_short(hue ? -inner : outer, shading->whole, high);
    struct phrase label = {""};
    if (strcmp(low, high) == 0) {
        bc__append(&label, "%s%s", low, unit);
    } else if (is_last && raster->style == STYLE_SIGNED) {
        bc__append(&label, "%s or %s", hue ? high : low, hue ? "less" : "more");
    } else {
        bc__append(&label, "%s to %s%s", low, high, unit);
    }
    add_key(raster, (struct mark){ink_of(hue, shade), 0}, label.text);
}

static void explain_amounts(const struct bc_result *result, struct raster *raster)
{
    const bool exact = raster_is_exact(raster);
    const char *edge = bc__vocabulary(result)->edge;
    const unsigned shades = raster->shading.classes;
    for (unsigned shade = 0; shade < shades && raster->has_hue[0]; shade++) {
        raster->ink[raster->inks++] =
            ink_on(exact ? &of_counts : &of_density, "edges", shade, shades);
        if (exact && !raster->graded) {
            add_key(raster, (struct mark){ink_of(0, 0), 0}, edge);
        } else {
            add_class_key(raster, 0, shade, raster->graded ? "" : "%");
        }
    }
    if (raster->graded) {
        bc__append(&raster->note, "Shades show the %sweight.", exact ? "" : "mean ");
    } else if (!exact) {
        bc__append(&raster->note, "Shades show the density of %ss.", edge);
    }
}

static void explain_signed(const struct bc_result *result, struct raster *raster)
{
    const struct measure *measure = &result->graph->measure;
    const unsigned shades = raster->shading.classes;
    for (unsigned hue = 0; hue < 2; hue++) {
        for (unsigned shade = 0; shade < SHADES; shade++) {
            raster->ink[raster->inks++] = ink_on(&of_signs[hue], hue ? "negative" : "positive",
                                                 shade < shades ? shade : 0, shades);
        }
    }
    for (unsigned shade = shades; raster->has_hue[1] && shade-- > 0;) {
        add_class_key(raster, 1, shade, "");
    }
    for (unsigned shade = 0; raster->has_hue[0] && shade < shades; shade++) {
        add_class_key(raster, 0, shade, "");
    }
    if (raster->has_signs) {
        add_edit_key(result, raster, INK_INSERTED, 0);
        add_edit_key(result, raster, INK_DELETED, 0);
    }
    const bool of_values = measure->weighing == WEIGHED_BY_DISTANCE;
    bc__append(&raster->note, "Shades show the %s%s%s.", raster_is_exact(raster) ? "" : "mean ",
               !of_values                             ? "weight"
               : strstr(measure->settings, "center=") ? "centred value"
                                                      : "value",
               of_values && measure->threshold != 0 ? " minus the threshold" : "");
}

void bc__make_legend(const struct bc_result *result, struct raster *raster)
{
    raster->ink[raster->inks++] = (struct ink){"ground", "#f5f6f7", SOLID};
    if (!raster_is_exact(raster)) {
        bc__append(&raster->note, "A mark covers ");
        bc__append_count(&raster->note, raster->down.per_mark, "row");
        bc__append(&raster->note, " by ");
        bc__append_count(&raster->note, raster->across.per_mark, "column");
        bc__append(&raster->note, ". ");
    }
    if (raster->style == STYLE_EDITS) {
        explain_edits(result, raster);
    } else if (raster->style == STYLE_AMOUNTS) {
        explain_amounts(result, raster);
    } else {
        explain_signed(result, raster);
    }
}
