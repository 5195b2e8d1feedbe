// Solves a file, or a small matrix of scores, with handles in unique_ptr and errors as exceptions.
//
//     c++ -std=c++17 solve.cpp $(pkg-config --cflags --libs biclust)
#include <biclust.h>

#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

namespace
{

struct Free {
    void operator()(bc_context *context) const
    {
        bc_context_free(context);
    }
    void operator()(bc_graph *graph) const
    {
        bc_graph_free(graph);
    }
    void operator()(bc_result *result) const
    {
        bc_result_free(result);
    }
};

template <typename T> using Handle = std::unique_ptr<T, Free>;

void check(const bc_context *context, bc_status status)
{
    if (status != BC_OK) {
        throw std::runtime_error(context ? bc_context_error(context) : bc_status_name(status));
    }
}

// Every function that makes a handle takes the context first and the handle's place last.
template <typename T, typename Function, typename... Arguments>
Handle<T> make(Function function, bc_context *context, Arguments... arguments)
{
    T *handle = nullptr;
    check(context, function(context, arguments..., &handle));
    for (size_t i = 0; i < bc_context_notice_count(context); i++) {
        std::cerr << "notice: " << bc_context_notice(context, i) << '\n';
    }
    return Handle<T>(handle);
}

Handle<bc_graph> example_scores(bc_context *context)
{
    const std::vector<double> scores = {0.9, 0.8, 0.1, 0.2, //
                                        0.7, 0.4, 0.6, 0.1, //
                                        0.1, 0.2, 0.9, 0.8};
    check(context, bc_option_set(context, "weighted", "yes"));
    check(context, bc_option_set_real(context, "threshold", 0.5));
    return make<bc_graph>(bc_graph_from_dense_values, context, 3U, 4U, scores.data());
}

void print(const char *title, const uint32_t *clusters, uint32_t count)
{
    std::cout << title;
    for (uint32_t i = 0; i < count; i++) {
        std::cout << ' ' << clusters[i];
    }
    std::cout << '\n';
}

void run(const char *path)
{
    bc_context *context = nullptr;
    check(nullptr, bc_context_new(nullptr, &context));
    const Handle<bc_context> owner(context);
    check(context, bc_option_set_real(context, "time_limit", 10));

    const auto graph =
        path ? make<bc_graph>(bc_graph_read_file, context, path) : example_scores(context);

    // No exception may leave a hook.
    int improvements = 0;
    const auto count = [](void *user, const bc_solution *) noexcept -> int32_t {
        ++*static_cast<int *>(user);
        return 0;
    };
    bc_on_solution(context, count, &improvements);
    const auto result = make<bc_result>(bc_solve, context, graph.get(), BC_MINIMIZE);

    std::cout << bc_outcome_name(bc_result_outcome(result.get())) << ": cost "
              << static_cast<double>(bc_result_cost(result.get())) * bc_graph_unit(graph.get())
              << "\nimprovements: " << improvements << '\n';
    print("rows:", bc_result_row_clusters(result.get()), bc_graph_rows(graph.get()));
    print("columns:", bc_result_col_clusters(result.get()), bc_graph_cols(graph.get()));
}

} // namespace

int main(int argc, char **argv)
{
    try {
        run(argc > 1 ? argv[1] : nullptr);
        return 0;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
