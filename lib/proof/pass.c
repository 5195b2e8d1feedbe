#include "proof/pass.h"

#include "base/arithmetic.h"
#include "base/check.h"

#define UNRANKED (NEVER_LIVE - 1)

/* Finer prices than this would close no gap that a double can see. */
enum { MAX_SHIFT = 26 };

/* With U the background between a vertex u and a unit of mass, one twin of v weighs at most U with
 * u if that is above 0, and else at most -U, but for a total of `irregular`. That holds for pairs
 * without an arc because a twin has a mass of at least 1; one without mass is all irregular. */
void bc__pass_reweigh(struct pass *pass, uint32_t v)
{
    struct prices *prices = &pass->prices;
    const struct model *model = prices->model;
    int64_t attraction = 0;
    int64_t irregular = 0;
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        const int64_t weight = model_weight(model, v, arc);
        const int64_t usual = model_background(model, model->to[arc], weight > 0 ? 1 : -1);
        attraction += max64(0, weight);
        irregular += max64(0, divide_up(weight, model->twins[v]) - usual);
    }
    pass->attraction[v] = as_price(prices, attraction);
    prices->irregular[v] = model->mass[v] < model->twins[v]
                               ? 2 * MAX_PRICE_SUM
                               : shift_up_to(irregular, prices->shift, 2 * MAX_PRICE_SUM);
    pass->reusable = false;
    pass->bound = NO_PASS_BOUND;
}

/* The finest scale at which the sums of prices.h fit, with the room that branching needs. */
static int choose_shift(const struct model *model)
{
    const int64_t total = model->worth + bc__model_magnitude(model);
    CHECK(total <= MAX_PRICE_SUM);
    return max32(0, min32(MAX_SHIFT, bits_for(MAX_PRICE_SUM) - 1 - bits_for(total)));
}

bool bc__pass_init(struct pass *pass, struct arena *arena, const struct model *model,
                   const struct cuts *cuts, struct meter *meter)
{
    const size_t vertices = model->vertices;
    int64_t *room = NEW(arena, int64_t, 5 * vertices);
    uint32_t *rank = NEW(arena, uint32_t, vertices);
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    *pass = (struct pass){.prices = {.model = model,
                                     .cuts = cuts,
                                     .shift = choose_shift(model),
                                     .of_vertex = room,
                                     .of_twin = room + vertices,
                                     .rank = rank,
                                     .irregular = room + 2 * vertices},
                          .attraction = room + 3 * vertices,
                          .owed = room + 4 * vertices};
    for (uint32_t v = 0; v < vertices && !meter_charge(meter, 4 + model_degree(model, v)); v++) {
        bc__pass_reweigh(pass, v);
    }
    return !meter_stopped(meter);
}

static void set_price(struct pass *pass, uint32_t v, int64_t price)
{
    struct prices *prices = &pass->prices;
    const uint32_t twins = prices->model->twins[v];
    price = max64(0, min64(price, pass->attraction[v]));
    prices->of_vertex[v] = price;
    prices->of_twin[v] = twins == 1 ? price : price / twins;
    if (price == pass->attraction[v]) {
        prices->rank[v] = NEVER_LIVE;
    }
}

static void price_cuts(struct pass *pass, const int64_t *wanted)
{
    struct prices *prices = &pass->prices;
    int64_t left = as_price(prices, prices->model->worth);
    transcribe(pass->transcript, prices->cuts->count);
    for (uint32_t c = 0; c < prices->cuts->count; c++) {
        const struct cut *cut = &prices->cuts->cut[c];
        const int64_t pairs = cut->size / 2;
        prices->of_cut[c] = max64(0, min64(wanted[c], left / pairs));
        left -= pairs * prices->of_cut[c];
        bc__transcribe_list(pass->transcript, cut->member, cut->size);
        transcribe(pass->transcript, prices->of_cut[c]);
    }
}

/* The vertices that keep at least their old prices go live first and together, at rank 0. */
static void enter(struct pass *pass, uint32_t v, uint32_t rank, struct proposal proposal)
{
    struct prices *prices = &pass->prices;
    const bool keeps = proposal.keep_within >= 0 &&
                       proposal.price[v] >= prices->of_vertex[v] - proposal.keep_within;
    prices->rank[v] = keeps ? 0 : rank;
    pass->owed[v] = keeps ? 0 : -1;
    set_price(pass, v, max64(proposal.price[v], keeps ? prices->of_vertex[v] : 0));
    if (prices->rank[v] != NEVER_LIVE) {
        prices->most_irregular =
            max64(prices->most_irregular, prices->irregular[v] - prices->of_twin[v]);
    }
    transcribe(pass->transcript, v);
    transcribe(pass->transcript, prices->of_vertex[v]);
}

bool bc__pass_begin(struct pass *pass, struct arena *arena, struct proposal proposal,
                    struct transcript *transcript, struct meter *meter)
{
    struct prices *prices = &pass->prices;
    const uint32_t vertices = prices->model->vertices;
    if (!RESERVE(arena, prices->of_cut, prices->cuts->count)) {
        bc__meter_fail(meter);
        return false;
    }
    proposal.keep_within = pass->reusable && !transcript ? proposal.keep_within : -1;
    pass->reusable = false;
    pass->bound = NO_PASS_BOUND;
    pass->transcript = transcript;
    transcribe(transcript, CERTIFICATE_PRICES);
    transcribe(transcript, prices->shift);
    price_cuts(pass, proposal.price + vertices);
    prices->most_irregular = -MAX_PRICE_SUM;
    for (uint32_t v = 0; v < vertices; v++) {
        prices->rank[v] = UNRANKED;
    }
    /* Whatever the order leaves out comes last. */
    for (uint32_t i = 0, rank = 0; rank < vertices; i++) {
        const uint32_t v = i < vertices ? proposal.order[i] : i - vertices;
        if (v < vertices && prices->rank[v] == UNRANKED) {
            enter(pass, v, ++rank, proposal);
        }
    }
    return !meter_charge(meter, 6 * (int64_t)vertices);
}

bool bc__pass_search(struct pass *pass, struct searcher *searcher, uint32_t root,
                     struct search_job job, struct meter *meter)
{
    if (!pass_needs_search(pass, root)) {
        return false;
    }
    const struct charge charge = bc__search_root(searcher, &pass->prices, root, job, meter);
    CHECK(charge.price >= 0 && charge.price <= pass->attraction[root]);
    pass->owed[root] = meter_stopped(meter) ? -1 : pass->prices.of_vertex[root] + charge.price;
    return charge.conceded;
}

void bc__pass_raise(struct pass *pass, uint32_t v, int64_t price)
{
    price = min64(max64(price, pass->owed[v]), pass->attraction[v]);
    if (price > pass->prices.of_vertex[v]) {
        transcribe(pass->transcript, EVENT_RAISE);
        transcribe(pass->transcript, v);
        transcribe(pass->transcript, price - pass->prices.of_vertex[v]);
        set_price(pass, v, price);
    }
}

int64_t bc__pass_end(struct pass *pass, struct meter *meter)
{
    const struct prices *prices = &pass->prices;
    const struct model *model = prices->model;
    int64_t sum = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        const bool skipped = pass->owed[v] < 0 && pass_needs_search(pass, v);
        bc__pass_raise(pass, v, skipped ? bc__live_attraction(prices, v) : 0);
        meter->work += 2 + skipped * model_degree(model, v);
        sum += prices->of_vertex[v];
    }
    for (uint32_t c = 0; c < prices->cuts->count; c++) {
        sum += prices->cuts->cut[c].size / 2 * prices->of_cut[c];
    }
    transcribe(pass->transcript, EVENT_END);
    pass->transcript = NULL;
    pass->reusable = prices->cuts->count == 0;
    pass->bound = sum >> prices->shift;
    return pass->bound;
}

int64_t bc__pass_profit(const struct pass *pass, const uint32_t *member, uint32_t count,
                        int64_t value, uint8_t *odd)
{
    int64_t profit = as_price(&pass->prices, value);
    for (uint32_t i = 0; i < count; i++) {
        profit -= pass->prices.of_vertex[member[i]] + toggle_member(&pass->prices, odd, member[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        toggle_member(&pass->prices, odd, member[i]);
    }
    return profit;
}
