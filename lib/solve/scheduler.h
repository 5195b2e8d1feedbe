/* The one rule for who works next: among the methods of a component, and among the components and
 * the next level of efficacy. It sees only counted work, so that runs repeat.
 *
 * Work is best spent in proportion to what a doubling of it gains. So that gain, as a part of the
 * gap, is a bidder's share, and the turn goes to the one with the least work for its share. */
#ifndef BC_SOLVE_SCHEDULER_H
#define BC_SOLVE_SCHEDULER_H

#include <stdint.h>

struct account {
    int64_t turns, work;
    double gain; /* in about the last doubling of its work */
};

/* The lowest goes next. A dear turn waits until the others have had as much for their shares. */
static inline double turn_is_due_at(const struct account *account, int64_t cost, double share)
{
    return ((double)account->work + (double)cost) / share;
}

static inline void account_for_turn(struct account *account, int64_t work, double gain)
{
    const double older = (double)account->work / (double)(account->work + work + 1);
    account->turns++;
    account->work += work;
    account->gain = account->gain * older + gain;
}

#endif
