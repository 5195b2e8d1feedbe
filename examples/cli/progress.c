/* The live line and the table of --verbose, both on standard error. */
#include "cli.h"

#include <inttypes.h>

#ifndef _WIN32
#include <sys/ioctl.h>
#endif

enum {
    LINE_BYTES = 160,
    LIVE_AFTER_SECONDS = 1,   /* a quick solve leaves the terminal alone */
    SIGN_OF_LIFE_SECONDS = 5, /* the table gets a row this often even if nothing has changed */
    ROWS_PER_HEADING = 20
};

/* A line that wrapped could not be overwritten. */
static int usable_width(void)
{
#ifdef TIOCGWINSZ
    struct winsize window;
    if (ioctl(fileno(stderr), TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
        return window.ws_col - 1;
    }
#endif
    return 79;
}

/* Pads with spaces, which needs no escape codes. */
static void replace_line(struct progress *progress, const char *line, int length)
{
    const int width = usable_width();
    length = length > progress->shown ? length : progress->shown;
    progress->shown = length < width ? length : width;
    fprintf(stderr, "\r%-*.*s", progress->shown, progress->shown, line);
}

static int32_t show_live_line(void *user, const bc_progress *now)
{
    struct progress *progress = user;
    if (now->seconds >= LIVE_AFTER_SECONDS) {
        char line[LINE_BYTES];
        const struct standing standing = standing_of(progress->graph, now);
        const int length = snprintf(
            line, sizeof line, "%s %s   bound %s   gap %.3g%%   time %.1f s", standing.name,
            standing.score.text, standing.bound.text, standing.gap_percent, now->seconds);
        replace_line(progress, line, length);
    }
    return 0;
}

static void print_row(struct progress *progress, const bc_progress *now)
{
    const struct standing standing = standing_of(progress->graph, now);
    if (progress->shown++ % ROWS_PER_HEADING == 0) {
        fprintf(stderr, "%9s %15s %15s %9s %14s\n", "seconds", standing.name, "bound", "gap",
                "nodes");
    }
    fprintf(stderr, "%9.2f %15s %15s %8.3f%% %14" PRId64 "\n", now->seconds, standing.score.text,
            standing.bound.text, standing.gap_percent, now->nodes);
    progress->last = *now;
}

static int32_t log_progress(void *user, const bc_progress *now)
{
    struct progress *progress = user;
    const bc_progress *last = &progress->last;
    if (now->cost != last->cost || now->lower_bound != last->lower_bound ||
        now->score != last->score || now->score_bound != last->score_bound ||
        now->seconds >= last->seconds + SIGN_OF_LIFE_SECONDS) {
        print_row(progress, now);
    }
    return 0;
}

static void log_end(struct progress *progress, const bc_result *result)
{
    const bc_progress end = final_progress(result);
    print_row(progress, &end);
    fputc('\n', stderr);
    const bc_info *statistic;
    for (size_t i = 0; (statistic = bc_statistic_info(i)); i++) {
        const int64_t value = bc_result_statistic(result, statistic->name);
        if (value != 0) {
            fprintf(stderr, "%-24s %16" PRId64 "\n", statistic->name, value);
        }
    }
    fputc('\n', stderr);
}

void start_progress(const struct job *job, const bc_graph *graph, struct progress *progress)
{
    *progress = (struct progress){.graph = graph};
    if (!job->quiet && (job->verbose || is_terminal(stderr))) {
        bc_on_progress(job->context, job->verbose ? log_progress : show_live_line, progress);
    }
}

static int32_t show_count(void *user, const bc_progress *now)
{
    struct progress *progress = user;
    if (now->seconds >= LIVE_AFTER_SECONDS) {
        char line[LINE_BYTES];
        const int length = snprintf(line, sizeof line, "%s %" PRId64 "   time %.1f s",
                                    progress->counted, now->nodes, now->seconds);
        replace_line(progress, line, length);
    }
    return 0;
}

static int32_t log_count(void *user, const bc_progress *now)
{
    struct progress *progress = user;
    if (now->nodes != progress->last.nodes ||
        now->seconds >= progress->last.seconds + SIGN_OF_LIFE_SECONDS) {
        fprintf(stderr, "%9.2f %s %" PRId64 "\n", now->seconds, progress->counted, now->nodes);
        progress->last = *now;
    }
    return 0;
}

void start_counting(const struct job *job, struct progress *progress)
{
    *progress = (struct progress){.counted = job->command == TEST ? "samples decided" : "solves"};
    if (!job->quiet && (job->verbose || is_terminal(stderr))) {
        bc_on_progress(job->context, job->verbose ? log_count : show_count, progress);
    }
}

void end_progress(const struct job *job, struct progress *progress, const bc_result *result)
{
    bc_on_progress(job->context, NULL, NULL);
    if (job->verbose && !job->quiet && result) {
        log_end(progress, result);
    } else if (!job->verbose && progress->shown > 0) {
        progress->shown += (int)sizeof "^C"; /* which the terminal may have echoed */
        replace_line(progress, "", 0);
        fputc('\r', stderr);
    }
}
