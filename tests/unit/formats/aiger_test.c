#include "support/support.h"

#include <stdio.h>

#define COMMENT "c\ncreated by fraig\n"

static void assert_written_as(const char *text, const char *path, const char *expected)
{
    assert_ok(read_text(work.mgr, text));
    assert_ok(fraig_write(work.mgr, path));
    assert_string_equal(read_file(path).at, expected);
}

static void assert_refused(const char *text, const char *message)
{
    assert_int_equal(read_text(work.mgr, text), FRAIG_BAD_CIRCUIT);
    assert_contains(fraig_error(work.mgr), message);
}

static const char EVERYTHING[] =
    "aag 7 2 3 2 2 1 1 2 1\n2\n4\n6 12\n8 15 1\n10 1 10\n14\n2\n13\n5\n2\n0\n6\n9\n11\n"
    "12 6 2\n14 12 9\ni1 two words\nl2 \xe9t\xe9\no0 \xe8\xbc\xb8\xe5\x87\xba\nb0 bad\nc0 "
    "assume\nj1 empty\nf0 fair\n" COMMENT;

static void test_every_section_survives_text_binary_and_gzip(void)
{
    static const char *const PATHS[] = {"a.aag", "a.aig", "a.aag.gz", "a.AIG.GZ"};
    static const char *const STARTS[] = {"aag", "aig", "\x1f\x8b\x08", "\x1f\x8b\x08"};
    for (size_t i = 0; i < LENGTH(PATHS); i++) {
        assert_ok(read_text(work.mgr, EVERYTHING));
        assert_ok(fraig_write(work.mgr, PATHS[i]));
        assert_memory_equal(read_file(PATHS[i]).at, STARTS[i], 3);
        assert_int_equal(rename(PATHS[i], "no-ending"), 0);
        assert_ok(fraig_read(work.other, "no-ending"));
        assert_ok(fraig_write(work.other, "back.aag"));
        assert_string_equal(read_file("back.aag").at, EVERYTHING);
    }
}

static void test_repeated_outputs_and_reset_values_are_written_back(void)
{
    assert_written_as("aag 0 0 0 2 0\n0\n0\n", "out.aag", "aag 0 0 0 2 0\n0\n0\n" COMMENT);
    assert_written_as("aig 1 0 1 1 0\n3 1\n2\n", "out.aig", "aig 1 0 1 1 0\n3 1\n2\n" COMMENT);
}

static void test_sparse_ids_are_kept_in_text_and_closed_up_in_binary(void)
{
    const char *sparse = "aag 900000000 1 0 1 1\n1800000000\n7\n6 1800000001 1800000000\n" COMMENT;
    assert_written_as(sparse, "out.aag", sparse);
    assert_written_as(sparse, "out.aig", "aig 2 1 0 1 1\n5\n\1\1" COMMENT);
}

static void test_untidy_text_reads_like_the_clean_file(void)
{
    static const char *const FORMS[] = {
        "aag 3 2 0 1 1\r\n2\r\n4\r\n6\r\n6 2 4\r\ni0 a b\r\n",
        "aag 3 2 0 1 1\r2\r4\r6\r6 2 4\ri0 a b",
        "\ufeffAAG 3 2 0 1 1\n2\n4\n6\n6 2 4\ni0 a b\nc a remark\n",
        "\n  aag\t3  2 0 1 1 \n\n2\n 4\n6\t\n6\t2  4 \n\n i0  a b \n\n"};
    for (size_t i = 0; i < LENGTH(FORMS); i++) {
        assert_written_as(FORMS[i], "out.aag", "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\ni0 a b\n" COMMENT);
        assert_int_equal(fraig_read_strict(work.mgr, "text.aag"), FRAIG_BAD_CIRCUIT);
    }
}

static void test_utf16_becomes_utf8(void)
{
    static const uint16_t UNITS[] = u"\ufeffaag 1 1 0 0 0\r\n2\r\ni0 \u00e9\u8f38\U0001f600\r\n";
    for (unsigned is_big = 0; is_big < 2; is_big++) {
        uint8_t bytes[sizeof UNITS];
        for (size_t i = 0; i < sizeof UNITS; i++)
            bytes[i ^ is_big] = (uint8_t)(UNITS[i / 2] >> 8 * (i % 2));
        write_bytes("wide.aag", bytes, sizeof bytes - 2);
        FraigGate gate;
        assert_ok(fraig_read(work.mgr, "wide.aag"));
        assert_true(fraig_gate(work.mgr, 1, &gate));
        assert_string_equal(gate.name, "\u00e9\u8f38\U0001f600");
    }
}

static void count_note(void *count, const char *text)
{
    *(int *)count += strstr(text, "cut short") != NULL;
}

static void test_only_a_gate_without_its_newline_gets_a_note(void)
{
    int notes = 0;
    fraig_set_callbacks(work.mgr, &(FraigCallbacks){&notes, .note = count_note});
    assert_ok(read_text(work.mgr, "aag 2 1 0 1 1\n2\n4\n4 2 3\ni0 name"));
    assert_int_equal(notes, 0);
    assert_ok(read_text(work.mgr, "aag 2 1 0 1 1\n2\n4\n4 2 3"));
    assert_int_equal(notes, 1);
}

static void test_errors_name_their_cause_and_place(void)
{
    assert_refused("aag 2 0 0 1 2\n2\n2 4 4\n4 2 2\n", "Line 3: AIG gate 2(1) is on a cycle");
    assert_refused("aag 1 0 0 0 1\n2 3 1\n", "Line 2: AIG gate 2(1) is on a cycle");
    assert_refused("aag 1 0 1 0 0\n2 2 3\n", "Line 2, Col 5: Latch reset value 3");
    assert_refused("aag 1 1 0 0 0\n2\ni1 x\n", "Line 3: PI index is too big (1)");
    assert_refused("aag 2 1 1 0 0\n2\n2 0\n",
                   "Line 3: Literal \"2\" is redefined, previously defined as PI in line 2");
    assert_refused("aag 1 1 0 0 0\n18446744073709551618\n", "exceeds maximum valid ID");
    assert_refused("aag 2000000000 1 0 1 1999999999\n2\n2\n", "past the limit of 1000000000");
    assert_refused("aag 900000000 1 0 1 899999999\n2\n2\n", "Line 4: Missing AIG definition");
    assert_refused("aig 900000000 1 0 1 899999999\n2\n\1\1",
                   "Byte 34: AIG gate 2 of 899999999 is cut short");
    assert_refused("aig 3 1 0 0 1\n\1\1", "must be I + L + A");
    assert_refused("aig 2 1 0 0 1\n\5\1",
                   "Byte 14: AIG gate 1 of 1 has a fanin that does not come before it");
    assert_refused("aig 2 1 0 0 1\r\n\1\1", "converted as if it were text");
}

static void test_a_binary_file_cut_anywhere_in_its_gates_gives_the_offset(void)
{
    Circuit circuit = random_circuit(&work.arena, &(Random){3}, 9, 300);
    circuit.outputs.size = 0;
    VEC_PUSH(&work.arena, &circuit.outputs, lit_of(circuit.aig.size - 1));
    load_circuit(work.mgr, &circuit);
    assert_ok(fraig_write(work.mgr, "whole.aig"));
    CharVec whole = read_file("whole.aig");
    size_t first = (size_t)(strchr(strchr(whole.at, '\n') + 1, '\n') + 1 - whole.at);
    assert_true(first + 100 < whole.size);
    for (size_t size = first; size < whole.size - strlen(COMMENT); size++) {
        char place[32];
        (void)snprintf(place, sizeof place, "Byte %zu: ", size);
        write_bytes("cut.aig", whole.at, size);
        assert_int_equal(fraig_read(work.mgr, "cut.aig"), FRAIG_BAD_CIRCUIT);
        assert_contains(fraig_error(work.mgr), place);
    }
}

static void test_damaged_gzip_is_an_error_even_in_its_checksum(void)
{
    assert_ok(read_text(work.mgr, EVERYTHING));
    assert_ok(fraig_write(work.mgr, "whole.aag.gz"));
    CharVec whole = read_file("whole.aag.gz");
    for (size_t size = 2; size < whole.size; size++) {
        write_bytes("cut.gz", whole.at, size);
        assert_int_equal(fraig_read(work.mgr, "cut.gz"), FRAIG_IO_ERROR);
    }
    whole.at[whole.size - 6] ^= 1;
    write_bytes("flipped.gz", whole.at, whole.size);
    assert_int_equal(fraig_read(work.mgr, "flipped.gz"), FRAIG_IO_ERROR);
    assert_int_equal(fraig_count(work.mgr, FRAIG_LATCH), 3);
}

static void test_only_padding_may_follow_gzip(void)
{
    static const char PADDING[] = "\r\n\0 \t\0\n";
    assert_ok(read_text(work.mgr, EVERYTHING));
    assert_ok(fraig_write(work.mgr, "whole.gz"));
    CharVec file = read_file("whole.gz");
    vec_append_text(&work.arena, &file, PADDING, sizeof PADDING);
    write_bytes("padded.gz", file.at, file.size);
    assert_ok(fraig_read(work.other, "padded.gz"));
    assert_int_equal(fraig_count(work.other, FRAIG_LATCH), 3);
    vec_format(&work.arena, &file, "junk");
    write_bytes("padded.gz", file.at, file.size);
    assert_int_equal(fraig_read(work.other, "padded.gz"), FRAIG_IO_ERROR);
}

static void test_an_empty_name_is_none_unless_strict(void)
{
    static const char *const FORMS[] = {"aag 1 1 0 1 0\n2\n2\ni0 \no0 y\n",
                                        "aag 1 1 0 1 0\n2\n2 \ni0  \r\no0 y\n",
                                        "aag 1 1 0 1 0\n2\n2\no0 y\no0 \n"};
    for (size_t i = 0; i < LENGTH(FORMS); i++) {
        assert_written_as(FORMS[i], "out.aag", "aag 1 1 0 1 0\n2\n2\no0 y\n" COMMENT);
        assert_int_equal(fraig_read_strict(work.mgr, "text.aag"), FRAIG_BAD_CIRCUIT);
    }
    assert_contains(fraig_error(work.mgr), "Missing \"symbolic name\"");
    assert_refused("aag 1 1 0 0 0\n2\ni0\n", "Missing \"symbolic name\"");
}

static void test_an_undefined_gate_cannot_be_binary(void)
{
    assert_ok(read_text(work.mgr, "aag 3 1 0 1 1\n2\n6\n6 2 4\n"));
    assert_int_equal(fraig_write(work.mgr, "out.aig"), FRAIG_BAD_REQUEST);
    assert_contains(fraig_error(work.mgr), "gate 2 is undefined");
    assert_int_equal(files_in_directory(), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_every_section_survives_text_binary_and_gzip),
        TEST(test_repeated_outputs_and_reset_values_are_written_back),
        TEST(test_sparse_ids_are_kept_in_text_and_closed_up_in_binary),
        TEST(test_untidy_text_reads_like_the_clean_file),
        TEST(test_utf16_becomes_utf8),
        TEST(test_only_a_gate_without_its_newline_gets_a_note),
        TEST(test_errors_name_their_cause_and_place),
        TEST(test_a_binary_file_cut_anywhere_in_its_gates_gives_the_offset),
        TEST(test_damaged_gzip_is_an_error_even_in_its_checksum),
        TEST(test_only_padding_may_follow_gzip),
        TEST(test_an_empty_name_is_none_unless_strict),
        TEST(test_an_undefined_gate_cannot_be_binary)};
    return cmocka_run_group_tests_name("formats/aiger", tests, NULL, NULL);
}
