/* The files come from hacktv and ffmpeg, so their true rates and formats are not vdsim's word. */
#include "sim/signal/misreading.h"
#include "testbenches/support/testing.h"

static vd_misreading read_as(const char *path, const char *format, const char *rate) {
    vdsim_source *source = NULL;
    ck_assert(vdsim_source_create(NULL, &source) == VDSIM_OK &&
              vdsim_source_set(source, "file", path) == VDSIM_OK &&
              (format == NULL || vdsim_source_set(source, "format", format) == VDSIM_OK) &&
              (rate == NULL || vdsim_source_set(source, "rate", rate) == VDSIM_OK));
    const vd_misreading found = vd_find_misreading(source);
    vdsim_source_destroy(source);
    return found;
}

static void assert_rates_are_found(void) {
    ck_assert_str_eq(read_as("s16le", NULL, "20MHz").text, "");
    ck_assert_str_eq(read_as("s16le", NULL, "20.2MHz").text, "");
    ck_assert_str_eq(read_as("s16le", NULL, "13.5MHz").text,
                     "'s16le' has lines of 94.8 us, which fit no standard; "
                     "try rate: 20.000MHz for pal");
    assert_contains(read_as("s16le", NULL, "200MHz").text, "try rate: 20.000MHz for pal");
    /* Here the lines last as long as those of 720p25, and only their number tells. */
    assert_contains(read_as("s16le", NULL, "24MHz").text, "try rate: 20.000MHz for pal");
    assert_contains(read_as("no-field", NULL, "40MHz").text,
                    "for ntsc, or rate: 20.000MHz for pal");
}

static void assert_formats_are_found(void) {
    static const char *const formats[] = {"s16le", "u16le", "u8", "s8", "f32le"};
    for (int real = 0; real < COUNT_OF(formats); real++) {
        for (int stated = 0; stated < COUNT_OF(formats); stated++) {
            const vd_misreading found = read_as(formats[real], formats[stated], "20MHz");
            const char *named = strstr(found.text, "format: ");
            ck_assert_msg(real == stated ? found.text[0] == '\0'
                                         : named != NULL && strcmp(named + 8, formats[real]) == 0,
                          "%s as %s: '%s'", formats[real], formats[stated], found.text);
        }
    }
    assert_contains(read_as("u8", NULL, "27MHz").text, "format: u8, and then has lines of 47.4 us");
}

START_TEST(a_wrong_rate_or_format_is_answered_with_the_right_one) {
    assert_status(run_command("hacktv -o file:- -t int16 -m pal -s 20000000 test:colourbars | "
                              "head -c 1800000 >s16le && head -c 400000 s16le >no-field && "
                              "ffmpeg -v error -f s16le -i s16le -f u16le u16le -f u8 u8 -f s8 s8 "
                              "-f f32le f32le"),
                  0);
    assert_rates_are_found();
    assert_formats_are_found();
}
END_TEST

START_TEST(noise_and_silence_suggest_nothing) {
    static uint32_t words[100000];
    write_file("silence", words, sizeof words);
    uint64_t seed = 1;
    for (int i = 0; i < COUNT_OF(words); i++) {
        words[i] = next_random(&seed);
    }
    write_file("noise", words, sizeof words);
    ck_assert_str_eq(read_as("silence", NULL, "27MHz").text, "");
    ck_assert_str_eq(read_as("noise", NULL, "27MHz").text, "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_wrong_rate_or_format_is_answered_with_the_right_one);
    tcase_add_test(tests, noise_and_silence_suggest_nothing);
}
