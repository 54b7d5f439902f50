/* vdsim test and vdsim diff, as a user's CI meets them. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"

/* A DM5900 gives a picture from reset. Register 0x2F is its brightness. */
#define CAMERA                                                                                     \
    "version: 1\nchips: {dec: {model: dm5900, inputs: {INA0: {standard: pal, pattern: bars}}}}\n"  \
    "steps:\n- expect: {reg: 0x10, value: 0x40, within: 150ms}\n- run: 20ms\n"
#define PICTURE CAMERA "- write: [0x2F, 0]\n- capture: {VD: vd.bt656, for: 45ms}\n"
#define BLANK "version: 1\nchips: {dec: {model: dm5900}}\nsteps:\n"
#define QUICK BLANK "- capture: {VD: vd.bt656, for: 1ms}\n"

static const char *output_of(const char *command, int status) {
    const command_result *result = run_command("%s", command);
    ck_assert_msg(result->status == status, "exit %d from %s: %.900s %.900s", result->status,
                  command, result->out, result->err);
    return result->out;
}

START_TEST(one_step_of_brightness_fails_that_scenario_and_diff_finds_the_byte) {
    write_text("a.yaml", PICTURE);
    write_text("b.yaml", PICTURE);
    assert_contains(output_of("vdsim test . --update --keep --out good", 0), "2 updated");
    output_of("grep \"^capture vd.bt656 bytes 1215000 sha256 $(sha256sum <good/b.out/vd.bt656 | "
              "cut -c-64)$\" b.golden",
              0);

    const char *out = output_of(
        "sed -i 's/0x2F, 0/0x2F, 1/' b.yaml; vdsim test . --junit r/j.xml --html r/r.html", 1);
    assert_contains(out, "passed    a.yaml");
    assert_contains(out, "failed    b.yaml");
    assert_contains(out, "vd.bt656: differs from the golden file, first in lane0 field 0\n");
    assert_contains(out, "so the scenario or its inputs have changed");
    ck_assert_str_eq(output_of("ls vdsim-out/*", 0), "vd.bt656\nvdsim-test.log\n");
    ck_assert_str_eq(output_of("xmllint --xpath 'concat(//testsuite/@tests, "
                               "//testcase[failure]/@name)' r/j.xml | tr -d '\\n'",
                               0),
                     "2b.yaml");
    assert_contains(output_of("grep -m1 -o 'base64,[^\"]*' r/r.html | cut -c8- | base64 -d | "
                              "ffprobe -v error -show_entries stream=width,height -of csv -",
                              0),
                    "192,144");

#define BOTH " good/b.out/vd.bt656 vdsim-out/b.out/vd.bt656"
    char wanted[64];
    snprintf(wanted, sizeof wanted, "first difference at byte %ld: lane0, field 0",
             strtol(output_of("cmp -l" BOTH " | head -1", 0), NULL, 10) - 1);
    out = output_of("vdsim diff --pictures p" BOTH, 1);
    assert_contains(out, wanted);
    assert_contains(out, "by up to 1; PSNR 48.");
    assert_contains(out, "Cb: the same");
    ck_assert_int_gt(file_size("p/diff-lane0.png"), 0);
    assert_contains(output_of("vdsim diff --json" BOTH, 1), "\"component\": \"Y\"");
    output_of("vdsim diff --tolerance 1" BOTH, 0);
    output_of("tail -c +1000 good/b.out/vd.bt656 | vdsim diff --align - good/a.out/vd.bt656", 0);
}

START_TEST(expect_judges_a_capture) {
    write_text(
        "s.yaml", CAMERA
        "- capture: {VD: a.hex, dec.VD: a.bt656, for: 85ms, describe: true}\n"
        "- expect: {capture: a.hex, rate: 27MHz, bytes: 2295000, multiplex: 1, ids: [], errors: "
        "0,\n"
        "    width: 720, height: 576, interlaced: true, lines: 625, line_bytes: [1700, 1760],\n"
        "    min_frames: 1, no_video: false, id_location: none, pattern: bars, pixel: [135, 99], "
        "colour: yellow}\n"
        "- expect: {capture: a.bt656, rate: 27.1MHz, ids: [1], errors: 1, height: 480, interlaced: "
        "no,\n"
        "    line_bytes: 1716, min_frames: 3, pixel: [135, 99], colour: [162, 44, 150]}\n");
    const command_result *result = run_command("vdsim run s.yaml");
    assert_status(result, 1);
    ck_assert_ptr_null(strstr(result->err, "a.hex"));
    static const char *const complaints[] = {"rate: wanted 27.1MHz, found 27MHz",
                                             "ids: wanted [1], found []",
                                             "errors: wanted 1, found 0",
                                             "lane0 height: wanted 480, found 576",
                                             "interlaced: wanted false, found true",
                                             "line_bytes: wanted 1716 to 1716",
                                             "min_frames: wanted at least 3, found 1",
                                             "wanted [162, 44, 150] within 3 at [135, 99]"};
    for (int i = 0; i < COUNT_OF(complaints); i++) {
        assert_contains(result->err, complaints[i]);
    }
    output_of("od -An -v -tx1 -w1 -N 99999 a.bt656 | tr -d ' ' | cmp -n 299997 - a.hex && vdsim "
              "diff a.hex a.bt656",
              0);
    const char *json =
        output_of("grep -q $(sha256sum <a.hex | cut -c-64) a.hex.json && cat a.hex.json", 0);
    assert_contains(json, "\"cycles\": 27000000,");
    assert_contains(json, "\"height\": 576,");
}

START_TEST(sound_is_expected_recorded_and_compared_by_slot) {
    write_text("s.yaml",
               "version: 1\nchips: {dec: {model: nvp6134c, inputs: {AIN2: {tone: 1kHz}}}}\nsteps:\n"
               "- set: {AIGAIN_02: 8}\n- capture: {ADATA_REC: a.wav, for: 30ms}\n"
               "- expect: {capture: a.wav, slots: 16, slot: 1, tone: 1kHz}\n"
               "- expect: {capture: a.wav, slot: 0, tone: none}\n");
    output_of("vdsim test s.yaml --update --keep --out good", 0);
    assert_contains(
        output_of("sed -i 's/{tone: 1kHz}/{tone: 1001Hz}/' s.yaml; vdsim test s.yaml", 1),
        "a.wav: differs from the golden file, first in slot1 samples 0 to 255\n");
    assert_contains(output_of("vdsim diff {good,vdsim-out}/s.out/a.wav", 1),
                    "first difference at slot 1, sample ");
    assert_contains(output_of("sed -i 's/1001Hz/1100Hz/' s.yaml; vdsim test s.yaml", 1),
                    "a.wav slot 1 tone: wanted 1kHz, but the strongest is 1100 Hz");
}

START_TEST(a_capture_and_its_golden_file_must_both_be_there) {
    write_text("s.yaml", QUICK);
    write_text("none.yaml", BLANK "- read: 0x5F\n");
    const char *out = output_of("vdsim test .", 1);
    assert_contains(out, "passed    none.yaml");
    assert_contains(out, "vd.bt656: there is no golden file ./s.golden; record it with --update");
    output_of("vdsim test . --update && vdsim test . && ! ls none.golden vdsim-out/*", 0);
    out = output_of("sed -i s/vd.bt656/new.bt656/ s.yaml; vdsim test s.yaml", 1);
    assert_contains(out, "new.bt656: is not in the golden file");
    assert_contains(out, "vd.bt656: is in the golden file, but the scenario did not make it");
}

START_TEST(a_new_revision_is_named_as_the_cause) {
    write_text("s.yaml", QUICK);
    output_of("vdsim test s.yaml --update && sed -i 's/dm5900 .*/dm5900 0/' s.golden && vdsim test "
              "s.yaml",
              0);
    const char *out = output_of("sed -i 's/1ms/2ms/' s.yaml; vdsim test s.yaml", 1);
    assert_contains(out, "it has 54000 bytes, not 27000");
    assert_contains(
        out,
        "and the golden file is from revision 0\n    so the likely cause is that new revision");
}

/* As version 1 wrote it, for a port that is off. It must open for ever. */
#define FIRST_GOLDEN                                                                               \
    "# Recorded by vdsim test --update.\nversion 1\nrevision generator 1\nrevision nvp6134c 1\n\n" \
    "capture a%20%C3%A9.bt656 bytes 0 sha256 "                                                     \
    "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855\n"                           \
    "part e3b0c44298fc1c14 0 0 1 4 ch0 field 0: 720x288, mean Y 16.00 Cb 128.00 Cr 128.00\n"

static const struct {
    const char *edit;
    const char *error; /* NULL if it must still pass */
} edits[] = {
    {"cat", NULL},
    {"sed '1s/^/\\xEF\\xBB\\xBF/; s/$/ \\r/; s/ /\\t /g; s/e3b0c/E3B0C/'", NULL},
    {"iconv -t UTF-16", NULL},
    {"head -c -1", NULL},
    {"sed 's/version 1/version 2/'", "s.golden:2: version 2 needs a newer vdsim"},
    {"head -c 150", "s.golden:6: 'e3b0c44298fc1c149afbf4c' is not a hash of 64"},
    {"sed '6i <<<<<<< HEAD'", "s.golden:6: this is a merge conflict"},
    {"sed 6d", "s.golden:6: a 'part' must follow"},
    {"sed 6p", "s.golden:7: 'a \xC3\xA9.bt656' is listed twice"},
    {"sed 's/ 1 4 ch0/ 1 0 ch0/'", "s.golden:7: '0' is out of range"},
    {"true", "s.golden:1: no 'version'"},
};

START_TEST(golden_files_survive_editors_and_damage_is_named) {
    write_text("s.yaml", "version: 1\nchips: {dec: {model: nvp6134c}}\nsteps:\n- capture: {VDO1: a "
                         "\xC3\xA9.bt656, for: 1us}\n");
    write_text("first", FIRST_GOLDEN);
    const command_result *result =
        run_command("%s <first >s.golden; vdsim test s.yaml", edits[_i].edit);
    ck_assert_msg(result->status == (edits[_i].error != NULL ? 2 : 0), "%s", result->out);
    assert_contains(result->out, edits[_i].error != NULL ? edits[_i].error : "1 passed");
    output_of("vdsim test s.yaml --update && vdsim test s.yaml", 0);
}

START_TEST(a_crash_a_hang_or_bad_input_costs_one_case) {
    write_text("crash.yaml", CAMERA "- run: 100000s\n");
    write_text("hang", BLANK "- exec: [tail, -f, /dev/null]\n");
    write_text("<&\"\xFF\x01>.yaml", BLANK "- expect: {reg: 0x5F, value: 0}\n");
    write_text("well.yaml", BLANK);
    const char *out =
        output_of("ulimit -t 1 -c 0; vdsim test . --jobs 4 --junit j.xml --html r.html", 1);
    assert_contains(out, "1 passed, 1 failed, 1 crashed");
    assert_contains(out, "its process died: Killed");
    assert_contains(output_of("xmllint --xpath 'string(//failure/@message)' j.xml", 0),
                    "<&\"\xEF\xBF\xBD\xEF\xBF\xBD>.yaml:4: ");
    output_of("! grep -F '<&' r.html && grep -c '<details open>' r.html | grep -x 2", 0);
    assert_contains(output_of("vdsim test hang --timeout 200ms", 1), "0 passed, 1 timed out");
    write_text("bad.yaml", BLANK "- capture: {VD: ../shared.bt656}\n");
    out = output_of("vdsim test bad.yaml well.yaml", 2);
    assert_contains(out, "bad.yaml:4: '../shared.bt656' lies outside");
    assert_contains(out, "1 passed, 1 broken");
}

START_TEST(a_failed_run_is_not_recorded_and_strict_counts_warnings) {
    write_text("fails.yaml", QUICK "- expect: {reg: 0x5F, value: 0}\n");
    write_text("warns.yaml", QUICK "- write: [0x5F, 0]\n");
    assert_contains(output_of("vdsim test . --update --strict; ls", 0), "0 passed, 2 failed");
    output_of("! ls *.golden && vdsim test warns.yaml --update", 0);
    assert_contains(output_of("vdsim test warns.yaml --strict", 1), "warning[read-only]");
}

START_TEST(pictures_and_standard_output_are_compared_too) {
    write_text("s.yaml", CAMERA
               "- capture: {VD: /dev/null}\n- capture: {VD: '-', dec.VD: p.y4m, for: 85ms}\n");
    output_of("vdsim test s.yaml --update", 0);
    ck_assert_str_eq(output_of("grep ^capture s.golden | cut -d' ' -f2", 0), "-\np.y4m\n");
    assert_contains(output_of("sed -i s/bars/ramp/ s.yaml; vdsim test s.yaml", 1),
                    "p.y4m: differs from the golden file, first in picture frame 0\n");
}

START_TEST(shards_cover_every_scenario_once) {
    output_of(
        "mkdir -p v/a v/b/c v/.hidden && ln -s .. v/b/loop && touch v/.hidden/x.yaml v/notes.txt "
        "v/a/{1..7}.yaml v/b/{1..3}.yml v/b/c/'x y.yaml' && find v -name '*.y*ml' | grep -v hidden "
        "| sort >all",
        0);
    for (int count = 1; count <= 13; count += 3) {
        assert_status(run_command("for i in $(seq %d); do vdsim test ./v/b v v/a/../a/1.yaml "
                                  "--list --shard $i/%d || exit; "
                                  "done | sort | diff - all >&2",
                                  count, count),
                      0);
    }
    assert_contains(output_of("vdsim test v --shard 12/12 --junit j.xml && xmllint j.xml", 0),
                    "tests=\"0\"");
}

START_TEST(an_interrupted_update_leaves_every_golden_file_whole) {
    write_text("s", QUICK);
    output_of(
        "mkdir old && for i in {10..25}; do cp s old/$i.yaml; done && vdsim test old --update && "
        "cp -r old new && sed -i s/1ms/2ms/ new/*.yaml && vdsim test new --update",
        0);
    /* The golden files are links to the old ones, which a write in place would spoil. The signal
     * comes when the second scenario has been reported. */
    assert_status(
        run_command(
            "mkdir v && cp new/*.yaml v && ln old/*.golden v && cp old/10.golden before && mkfifo "
            "f && "
            "{ vdsim test v --update --jobs 2 >f & } && { read; read; kill -%s $!; wait; } <f; "
            "for g in {10..25}.golden; do cmp old/$g before >&2 && "
            "{ cmp -s v/$g before || cmp v/$g new/$g >&2; } || exit 1; done; cmp v/10.golden "
            "new/10.golden",
            _i ? "KILL" : "TERM"),
        0);
    output_of(_i ? "vdsim test v --update" : "! ls v/*.part", 0);
}

START_TEST(a_folder_of_the_users_is_never_emptied) {
    write_text("s.yaml", QUICK);
    const command_result *result =
        run_command("mkdir s.out; echo mine >s.out/notes; vdsim test s.yaml --out .");
    assert_status(result, 2);
    assert_contains(result->err, "holds files that vdsim test did not write");
    ck_assert_int_eq(file_size("s.out/notes"), 5);
}

static const struct {
    const char *arguments, *cause;
} misuses[] = {
    {"test", "needs a scenario or a folder"},
    {"test missing", "cannot read 'missing'"},
    {"test empty", "no .yaml scenario in 'empty'"},
    {"test s.yaml s.yml", "would share one golden file"},
    {"test s.yaml --shard 0/2", "--shard: '0' is out of range"},
    {"test s.yaml --shard 3/2", "--shard: '3' is out of range"},
    {"test s.yaml --shard 2", "expected I/N"},
    {"test s.yaml --timeout 5", "has no unit"},
    {"test s.yaml --junit s.yaml", "a report cannot go to 's.yaml'"},
    {"test s.yaml --html empty", "cannot write 'empty'"},
    {"diff s.yaml", "takes two streams"},
    {"diff s.yaml missing", "cannot read 'missing'"},
    {"diff - -", "only one stream"},
    {"diff s.yaml s.yml --align", "no BT.656 timing codes"},
    {"diff s.yaml a.wav", "'a.wav' is WAV"},
    {"diff a.wav a.wav", "cannot read 'a.wav' as WAV"},
    {"diff a.wav a.wav --align", "--align is for video"},
    {"diff s.yaml s.yml --pair s.yaml", "give --pair twice"},
    {"diff s.yaml s.yml --sampling 444", "unknown sampling"},
};

START_TEST(bad_usage_exits_2) {
    write_text("s.yaml", QUICK);
    output_of("mkdir empty; cp s.yaml s.yml; cp s.yaml a.wav", 0);
    for (int i = 0; i < COUNT_OF(misuses); i++) {
        const command_result *result = run_command("vdsim %s", misuses[i].arguments);
        assert_status(result, 2);
        assert_contains(result->err, misuses[i].cause);
    }
}

/* Writes the manual's block of this language to a file. */
static void copy_from_manual(const char *language, const char *marker, const char *path) {
    assert_status(
        run_command("awk '/^```/ {if (on && text ~ /%s/) printf \"%%s\", text; on = $0 == "
                    "\"```%s\"; text = \"\"; next} "
                    "{text = text $0 \"\\n\"}' \"$SOURCE/docs/regression.md\" >%s; test -s %s",
                    marker, language, path, path),
        0);
}

START_TEST(the_manuals_recipes_work) {
    output_of("mkdir -p tests/more; cmake --install \"$PROGRAM_DIR\" --prefix here", 0);
    copy_from_manual("yaml", "chips:", "tests/bars.yaml");
    copy_from_manual("cmake", "vdsim", "CMakeLists.txt");
    copy_from_manual("sh", "parallel", "recipe");
    write_text("tests/more/quick.yaml", QUICK);
    output_of(
        "cmake -S . -B b -DCMAKE_PREFIX_PATH=$PWD/here && cmake --build b --target update-golden",
        0);
    output_of("HOME=$PWD bash -e recipe && test $(cat results/*.xml | grep -c '<testcase') = 2", 0);
    const char *out = output_of("sed -i s/1ms/2ms/ tests/more/quick.yaml; cd b; ctest", 8);
    assert_contains(out, "1 tests failed out of 2");
    assert_contains(out, "tests/more/quick (Failed)");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, one_step_of_brightness_fails_that_scenario_and_diff_finds_the_byte);
    tcase_add_test(tests, expect_judges_a_capture);
    tcase_add_test(tests, sound_is_expected_recorded_and_compared_by_slot);
    tcase_add_test(tests, a_capture_and_its_golden_file_must_both_be_there);
    tcase_add_test(tests, a_new_revision_is_named_as_the_cause);
    tcase_add_loop_test(tests, golden_files_survive_editors_and_damage_is_named, 0,
                        COUNT_OF(edits));
    tcase_add_test(tests, a_crash_a_hang_or_bad_input_costs_one_case);
    tcase_add_test(tests, a_failed_run_is_not_recorded_and_strict_counts_warnings);
    tcase_add_test(tests, pictures_and_standard_output_are_compared_too);
    tcase_add_test(tests, shards_cover_every_scenario_once);
    tcase_add_loop_test(tests, an_interrupted_update_leaves_every_golden_file_whole, 0, 2);
    tcase_add_test(tests, a_folder_of_the_users_is_never_emptied);
    tcase_add_test(tests, bad_usage_exits_2);
    tcase_add_test(tests, the_manuals_recipes_work);
}
