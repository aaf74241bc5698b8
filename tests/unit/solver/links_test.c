#include "solver/links.h"
#include "support/support.h"

/* Early lists grow far beyond a chunk, while later ones take over the room that they leave. */
static void test_lists_keep_their_links_as_others_grow(void)
{
    enum { LISTS = 3000 };
    LinkPool pool = {0};
    LinkList *lists = ARENA_RAW(&work.arena, LinkList, LISTS);
    Random random = {1};
    for (int turn = 0; turn < 2; turn++) {
        links_reset(&pool, &work.arena);
        for (uint32_t count = 0; count < LISTS;) {
            lists[count++] = links_new_list(&pool);
            for (int i = 0; i < 30; i++) {
                uint32_t index =
                    random_below(&random, 1 + random_below(&random, count) / (1U << i % 12));
                LinkList *list = &lists[index];
                if (list->size == list->capacity)
                    links_grow(&pool, list);
                list->at[list->size] = (Link){index, list->size};
                list->size++;
            }
        }
        assert_true(lists[0].size > 4096);
        for (uint32_t index = 0; index < LISTS; index++)
            for (uint32_t i = 0; i < lists[index].size; i++)
                assert_true(lists[index].at[i].x == index && lists[index].at[i].y == i);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_lists_keep_their_links_as_others_grow)};
    return cmocka_run_group_tests_name("solver/links", tests, NULL, NULL);
}
