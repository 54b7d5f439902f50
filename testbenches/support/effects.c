#include "testbenches/support/effects.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "testbenches/support/twins.h"

enum { MAX_SCENES = 128, MAX_FIELDS = 4096, TEXT_SIZE = 2048 };

static const vdsim_part *part;
static const effect_scene *scenes[MAX_SCENES];
static int scene_count;

typedef struct {
    char text[TEXT_SIZE];
} words;

/* The first * or ?, and whatever wildcards follow it at once, take what the rest leaves. */
static void find_wild_part(const char *pattern, const char *name, words *wild) {
    const size_t start = strcspn(pattern, "*?[");
    const char *tail = pattern + start;
    while (*tail == '*' || *tail == '?' || *tail == '[') {
        tail += *tail == '[' ? strcspn(tail, "]") + 1 : 1;
    }
    size_t end = start + (tail > pattern + start && name[start] != '\0');
    while (name[end] != '\0' && fnmatch(tail, name + end, 0) != 0) {
        end++;
    }
    snprintf(wild->text, sizeof wild->text, "%.*s", (int)(end - start), name + start);
}

static bool names(const char *patterns, const vdsim_field *field, words *wild) {
    for (const char *at = patterns; *(at += strspn(at, " ")) != '\0'; at += strcspn(at, " ")) {
        /* Nearly every pattern fails at its first letter, and this runs a million times. */
        if (*at != field->name[0] && isalnum((unsigned char)*at)) {
            continue;
        }
        char one[128];
        snprintf(one, sizeof one, "%.*s", (int)strcspn(at, " "), at);
        if (fnmatch(one, field->name, 0) == 0 && strcmp(field->status, "modelled") == 0) {
            find_wild_part(one, field->name, wild);
            return true;
        }
    }
    return false;
}

static bool is_tried(const effect *row, const vdsim_field *field, words *wild) {
    const char *only = getenv("EFFECTS");
    return (only == NULL || names(only, field, wild)) && names(row->fields, field, wild);
}

static words expanded(const char *actions, const words *wild) {
    words result = {""};
    for (const char *at = actions; at != NULL && *at != '\0'; at++) {
        const size_t used = strlen(result.text);
        snprintf(result.text + used, TEXT_SIZE - used, "%.*s", *at == '#' ? 64 : 1,
                 *at == '#' ? wild->text : at);
    }
    return result;
}

static bool has_effect(const subject *on, const effect *row, const vdsim_field *field,
                       const words *wild) {
    const words after = expanded(row->after, wild);
    const words cause = expanded(row->cause, wild);
    trial attempt = {field, -1, row->within_ms != 0 ? row->within_ms : 45, after.text, cause.text};
    const int given = row->value != NULL ? (int)strtol(row->value, NULL, 0) : -1;
    uint8_t now = 0;
    must(vdsim_field_peek(on->chip, field, &now), field->name);
    if (is_status(field)) {
        return given >= 0 && row->cause == NULL ? now == given : twins_differ(on, &attempt);
    }
    const int top = 1 << (field->msb - field->lsb);
    now = strcmp(field->access, "self-clearing") == 0 ? 0 : now;
    attempt.value = given >= 0 ? given : (now ^ (row->flip != 0 ? row->flip : 1)) & (2 * top - 1);
    if (twins_differ(on, &attempt)) {
        return true;
    }
    attempt.value = now ^ top;
    return given < 0 && row->flip == 0 && top > 1 && twins_differ(on, &attempt);
}

static double children_seconds(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

/* In a process of its own: every field of the row whose `before` reads like this one. */
static void try_group(const subject *on, const effect *row, const words *before) {
    perform(on, before->text);
    bool passed = true;
    for (size_t i = 0; i < part->field_count; i++) {
        const vdsim_field *field = vdsim_field_at(part, i);
        words wild;
        if (is_tried(row, field, &wild) &&
            strcmp(expanded(row->before, &wild).text, before->text) == 0) {
            const double start = children_seconds();
            const bool acts = has_effect(on, row, field, &wild);
            if (!acts || getenv("EFFECTS") != NULL) {
                fprintf(stderr, "%s%s (%.3f s)\n", field->name, acts ? "" : " shows no effect",
                        children_seconds() - start);
            }
            passed &= acts;
        }
    }
    _exit(passed ? EXIT_SUCCESS : EXIT_FAILURE);
}

static bool try_row(const subject *on, const effect *row) {
    static words done[MAX_FIELDS / 16];
    int groups = 0;
    bool passed = true;
    for (size_t i = 0; i < part->field_count && groups < COUNT_OF(done); i++) {
        words wild;
        if (!is_tried(row, vdsim_field_at(part, i), &wild)) {
            continue;
        }
        done[groups] = expanded(row->before, &wild);
        int first = 0;
        while (strcmp(done[first].text, done[groups].text) != 0) {
            first++;
        }
        if (first == groups) {
            const pid_t child = fork();
            if (child == 0) {
                try_group(on, row, &done[groups]);
            }
            int status = -1;
            passed &= child > 0 && waitpid(child, &status, 0) == child && status == 0;
            groups++;
        }
    }
    return passed && groups < COUNT_OF(done);
}

static bool has_row_for(const effect_scene *scene, const vdsim_field *field) {
    words wild;
    const effect *row = scene->rows;
    while (row->fields != NULL && !is_tried(row, field, &wild)) {
        row++;
    }
    return row->fields != NULL;
}

/* The check itself is checked: twins that write the same value must stay alike. */
static void assert_twins_start_alike(const subject *on) {
    const vdsim_field *field = vdsim_field_at(part, 0);
    for (size_t i = 1; strcmp(field->access, "read-write") != 0; i++) {
        field = vdsim_field_at(part, i);
    }
    uint8_t value = 0;
    ck_assert_int_eq(vdsim_field_peek(on->chip, field, &value), VDSIM_OK);
    ck_assert(!twins_differ(on, &(trial){.field = field, .value = value, .within_ms = 4}));
}

START_TEST(each_field_of_a_scene_acts) {
    const effect_scene *scene = scenes[_i];
    bool wanted = getenv("EFFECTS") == NULL;
    for (size_t i = 0; !wanted && i < part->field_count; i++) {
        wanted = has_row_for(scene, vdsim_field_at(part, i));
    }
    if (!wanted) {
        return;
    }
    write_text("scene.yaml", scene->scenario);
    subject on = {.part = part, .watch = scene->watch};
    vdsim_scenario *scenario = NULL;
    ck_assert_msg(vdsim_board_create(&on.board) == VDSIM_OK &&
                      vdsim_scenario_load(on.board, "scene.yaml", NULL, &scenario) == VDSIM_OK &&
                      vdsim_scenario_start(scenario) == VDSIM_OK &&
                      vdsim_chip_find(on.board, "dec", &on.chip) == VDSIM_OK,
                  "%s", vdsim_error_text());
    assert_twins_start_alike(&on);
    int failed = 0;
    for (const effect *row = scene->rows; row->fields != NULL; row++) {
        failed += !try_row(&on, row);
    }
    ck_assert_msg(failed == 0, "%d rows failed; see above", failed);
}
END_TEST

START_TEST(every_modelled_field_has_a_row) {
    words missing = {""};
    for (size_t i = 0; i < part->field_count && getenv("EFFECTS") == NULL; i++) {
        const vdsim_field *field = vdsim_field_at(part, i);
        bool covered = strcmp(field->status, "modelled") != 0;
        for (int scene = 0; !covered && scene < scene_count; scene++) {
            covered = has_row_for(scenes[scene], field);
        }
        const size_t used = strlen(missing.text);
        snprintf(missing.text + used, TEXT_SIZE - used, covered ? "%.0s" : " %s", field->name);
    }
    ck_assert_msg(missing.text[0] == '\0', "no row for:%s", missing.text);
}
END_TEST

void add_effect_tests(TCase *tests, const char *name, const effect_scene *const *tables) {
    must(vdsim_part_find(name, &part), name);
    for (; *tables != NULL; tables++) {
        for (const effect_scene *scene = *tables; scene->scenario != NULL; scene++) {
            must(scene_count < MAX_SCENES ? VDSIM_OK : VDSIM_INVALID, "too many scenes");
            scenes[scene_count++] = scene;
        }
    }
    tcase_add_loop_test(tests, each_field_of_a_scene_acts, 0, scene_count);
    tcase_add_test(tests, every_modelled_field_has_a_row);
}
