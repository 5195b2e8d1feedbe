/* Prints, one to a line, each name that a caller can pass or receive as text. */
#include <biclust.h>

#include <stdio.h>
#include <string.h>

static void print_option(const bc_info *option)
{
    printf("option %s of type %d\n", option->name, (int)option->type);
    for (const char *word = option->choices; *word != '\0';) {
        const size_t length = strcspn(word, "|");
        printf("option %s takes %.*s\n", option->name, (int)length, word);
        word += length + (word[length] == '|');
    }
}

int main(void)
{
    for (size_t i = 0; bc_option_info(i) != NULL; i++) {
        print_option(bc_option_info(i));
    }
    for (size_t i = 0; bc_statistic_info(i) != NULL; i++) {
        printf("statistic %s\n", bc_statistic_info(i)->name);
    }
    for (bc_outcome outcome = BC_OUTCOME_OPTIMAL; outcome <= BC_OUTCOME_UNKNOWN; outcome++) {
        printf("outcome %d is %s\n", (int)outcome, bc_outcome_name(outcome));
    }
    for (bc_stop stop = BC_STOP_FINISHED; stop <= BC_STOP_CANCELLED; stop++) {
        printf("stop %d is %s\n", (int)stop, bc_stop_name(stop));
    }
    for (bc_rule rule = BC_RULE_BICLIQUE; rule <= BC_RULE_PAIR; rule++) {
        printf("rule %d is %s\n", (int)rule, bc_rule_name(rule));
    }
    return 0;
}
