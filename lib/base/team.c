#include "base/team.h"

#include "base/system.h"

#include <pthread.h>
#include <signal.h>
#include <time.h>

enum {
    /* Starting a thread costs as much as a small solve, and waking one a tenth of that. */
    WORK_BEFORE_THREADS = 1000000,
    WORK_WORTH_SHARING = 40000,
    /* Jobs come in quick succession, so a thread looks for the next a while before it sleeps. */
    SPINS_BEFORE_SLEEP = 100000,
    NANOSECONDS = 1000000000,
    PULSE_NANOSECONDS = NANOSECONDS / 100
};

struct member {
    struct team *team;
    pthread_t thread;
    uint32_t index;
    struct statistics statistics;
};

struct team {
    struct arena arena;
    struct run *run;
    struct member *member;
    uint32_t wanted, running;
    bool started;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_size_t jobs, jobs_done_by_helpers, next_task;
    atomic_bool failed;
    _Atomic int64_t work;
    task_function *task; /* NULL tells the helpers to leave */
    void *shared;
    size_t tasks;
};

/* The calling thread wakes now and then, for its hook must not wait for another's long task. */
static void sleep_or_pulse(struct team *team, bool calling_thread)
{
    struct timespec until;
    if (!calling_thread || clock_gettime(CLOCK_REALTIME, &until) != 0) {
        pthread_cond_wait(&team->changed, &team->lock);
        return;
    }
    until.tv_nsec += PULSE_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    if (pthread_cond_timedwait(&team->changed, &team->lock, &until) != 0) {
        pthread_mutex_unlock(&team->lock);
        bc__run_pulse(team->run);
        pthread_mutex_lock(&team->lock);
    }
}

static void wait_for(struct team *team, const atomic_size_t *counter, size_t value,
                     bool calling_thread)
{
    for (int spin = 0; spin < SPINS_BEFORE_SLEEP; spin++) {
        if (*counter >= value) {
            return;
        }
    }
    pthread_mutex_lock(&team->lock);
    while (*counter < value) {
        sleep_or_pulse(team, calling_thread);
    }
    pthread_mutex_unlock(&team->lock);
}

static void advance(struct team *team, atomic_size_t *counter)
{
    pthread_mutex_lock(&team->lock);
    atomic_fetch_add(counter, 1);
    pthread_cond_broadcast(&team->changed);
    pthread_mutex_unlock(&team->lock);
}

static void take_tasks(struct member *member)
{
    struct team *team = member->team;
    struct meter meter = {.run = team->run,
                          .team = team,
                          .statistics = &member->statistics,
                          .calling_thread = member->index == 0};
    size_t index;
    while ((index = atomic_fetch_add(&team->next_task, 1)) < team->tasks &&
           !meter_stopped(&meter)) {
        team->task(team->shared, index, member->index, &meter);
    }
    atomic_fetch_add(&team->work, meter.work);
}

static void *help(void *argument)
{
    struct member *member = argument;
    struct team *team = member->team;
    for (size_t job = 1;; job++) {
        wait_for(team, &team->jobs, job, false);
        if (!team->task) {
            return NULL;
        }
        take_tasks(member);
        advance(team, &team->jobs_done_by_helpers);
    }
}

/* A thread that fails to start leaves its share to the others. */
static void start_helpers(struct team *team)
{
#ifndef _WIN32
    /* The host's signal handlers should run on the host's threads. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
#endif
    /* The quota takes longer to read than a small solve, so it waits until here. */
    const uint32_t quota =
        team->run->call->options.threads > 0 ? UINT32_MAX : (uint32_t)bc__core_quota();
    team->started = true;
    while (team->running < team->wanted && team->running < quota) {
        struct member *member = &team->member[team->running];
        if (pthread_create(&member->thread, NULL, help, member) != 0) {
            break;
        }
        team->running++;
    }
#ifndef _WIN32
    pthread_sigmask(SIG_SETMASK, &before, NULL);
#endif
}

bool bc__team_begin(struct meter *meter, struct run *run)
{
    const int64_t asked = run->call->options.threads;
    const uint32_t wanted = (uint32_t)(asked > 0 ? asked : bc__core_count());
    struct arena arena = bc__arena_open(run->call->heap);
    struct team *team = NEW(&arena, struct team, 1);
    struct member *member = NEW(&arena, struct member, wanted);
    if (!team || !member) {
        bc__arena_close(&arena);
        return false;
    }
    *team = (struct team){.arena = arena,
                          .run = run,
                          .member = member,
                          .wanted = wanted,
                          .running = 1,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .changed = PTHREAD_COND_INITIALIZER};
    for (uint32_t i = 0; i < wanted; i++) {
        member[i] = (struct member){.team = team, .index = i};
    }
    *meter = (struct meter){.run = run,
                            .team = team,
                            .statistics = &run->statistics,
                            .leads = true,
                            .calling_thread = true};
    return true;
}

bool bc__team_end(struct meter *meter)
{
    struct team *team = meter->team;
    struct statistics *total = &meter->run->statistics;
    team->task = NULL;
    advance(team, &team->jobs);
    for (uint32_t i = 0; i < team->running; i++) {
        if (i > 0) {
            pthread_join(team->member[i].thread, NULL);
        }
#define ADD_STATISTIC(name, group, help) total->name += team->member[i].statistics.name;
        STATISTICS(ADD_STATISTIC)
    }
    total->threads = team->running;
    total->work += meter->work - meter->settled;
    const bool failed = team->failed;
    pthread_cond_destroy(&team->changed);
    pthread_mutex_destroy(&team->lock);
    bc__arena_close(&team->arena);
    return !failed;
}

uint32_t bc__meter_workers(const struct meter *meter)
{
    return meter->team->wanted;
}

void bc__meter_share(struct meter *meter, size_t count, int64_t effort, task_function *task,
                     void *shared)
{
    if (!meter->leads) {
        for (size_t index = 0; index < count && !meter_stopped(meter); index++) {
            task(shared, index, 0, meter);
        }
        return;
    }
    struct team *team = meter->team;
    const bool worthwhile = count > 1 && effort >= WORK_WORTH_SHARING;
    if (worthwhile && !team->started && meter->work + effort >= WORK_BEFORE_THREADS) {
        start_helpers(team);
    }
    team->task = task;
    team->shared = shared;
    team->tasks = count;
    atomic_store_explicit(&team->next_task, 0, memory_order_relaxed);
    atomic_store_explicit(&team->work, 0, memory_order_relaxed);
    const bool helped = worthwhile && team->running > 1;
    if (helped) {
        advance(team, &team->jobs);
    }
    take_tasks(&team->member[0]);
    if (helped) {
        wait_for(team, &team->jobs_done_by_helpers, team->jobs * (team->running - 1), true);
    }
    meter_charge(meter, team->work);
}

struct beside {
    task_function *task;
    void *shared;
    struct side_work side;
    int64_t budget;
};

static void run_beside(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    const struct beside *beside = shared;
    if (index == 0) {
        beside->side.run(beside->side.owner, beside->budget, meter);
    } else {
        beside->task(beside->shared, index - 1, worker, meter);
    }
}

void bc__meter_share_beside(struct meter *meter, size_t count, int64_t effort, task_function *task,
                            void *shared, struct side_work side)
{
    struct beside beside = {task, shared, side, effort};
    if (side.run) {
        bc__meter_share(meter, count + 1, 2 * effort, run_beside, &beside);
    } else {
        bc__meter_share(meter, count, effort, task, shared);
    }
}

void bc__meter_fail(struct meter *meter)
{
    meter->team->failed = true;
    bc__run_stop(meter->run, BC_STOP_MEMORY_LIMIT);
}

void bc__meter_settle(struct meter *meter)
{
    if (meter->leads) {
        bc__run_charge(meter->run, meter->work - meter->settled);
    } else if (meter->calling_thread) {
        bc__run_pulse(meter->run);
    } else {
        bc__run_poll(meter->run);
    }
    meter->settled = meter->work;
}
