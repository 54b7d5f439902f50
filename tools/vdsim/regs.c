/* vdsim regs: a part's register table, for people, scripts and compilers. */
#include <ctype.h>
#include <jansson.h>
#include <stdio.h>
#include <string.h>

#include "sim/support/field_bits.h"
#include "tools/vdsim/command.h"
#include "vdsim.h"

static const char help[] =
    "usage: vdsim regs PART [FIELD] [--json | --header | --markdown]\n"
    "\n"
    "Lists a part's register fields, or one of them. Names take any letter case.\n"
    "A field's place is written PAGE:ADDRESS, in hex; a page is what some\n"
    "datasheets call a bank. Its status is one of:\n"
    "  modelled    the model acts on it, or keeps it up to date\n"
    "  inert       it has no digital effect\n"
    "  unmodelled  the model only stores it, and warns when it is used\n"
    "\n"
    "  --json      print JSON\n"
    "  --header    print a C header with each field's place, mask and reset value\n"
    "  --markdown  print a Markdown page\n"
    "\n"
    "examples:\n"
    "  vdsim regs nvp6134c CHID_VIN3\n"
    "  vdsim regs nvp6134c --header > nvp6134c_regs.h\n";

typedef struct {
    const vdsim_part *part;
    const vdsim_field *only; /* NULL: every field */
} listing;

typedef struct {
    char text[64];
} word;

/* NULL past the last one. */
static const vdsim_field *listed_field(const listing *list, size_t index) {
    if (list->only != NULL) {
        return index == 0 ? list->only : NULL;
    }
    return vdsim_field_at(list->part, index);
}

static word in_capitals(const char *name) {
    word result;
    snprintf(result.text, sizeof result.text, "%s", name);
    for (char *letter = result.text; *letter != '\0'; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }
    return result;
}

static word place_of(const vdsim_field *field) {
    word result;
    snprintf(result.text, sizeof result.text, "%X:%02X", field->page, field->address);
    return result;
}

static word bits_of(const vdsim_field *field) {
    word result;
    if (field->msb == field->lsb) {
        snprintf(result.text, sizeof result.text, "%d", field->msb);
    } else {
        snprintf(result.text, sizeof result.text, "%d:%d", field->msb, field->lsb);
    }
    return result;
}

static void print_counts(const listing *list) {
    size_t modelled = 0;
    size_t inert = 0;
    size_t count = 0;
    for (const vdsim_field *field; (field = listed_field(list, count)) != NULL; count++) {
        modelled += strcmp(field->status, "modelled") == 0;
        inert += strcmp(field->status, "inert") == 0;
    }
    printf("%zu field%s: %zu modelled, %zu inert, %zu unmodelled\n", count, count == 1 ? "" : "s",
           modelled, inert, count - modelled - inert);
}

static int widened(int width, const char *text) {
    const int length = (int)strlen(text);
    return length > width ? length : width;
}

static int print_table(const listing *list) {
    int name_width = widened(0, "FIELD");
    int access_width = widened(0, "ACCESS");
    const vdsim_field *field = NULL;
    for (size_t i = 0; (field = listed_field(list, i)) != NULL; i++) {
        name_width = widened(name_width, field->name);
        access_width = widened(access_width, field->access);
    }
    printf("PLACE  BITS  %-*s  RESET  %-*s  STATUS      SOURCE     MEANING\n", name_width, "FIELD",
           access_width, "ACCESS");
    for (size_t i = 0; (field = listed_field(list, i)) != NULL; i++) {
        const word place = place_of(field);
        const word bits = bits_of(field);
        printf("%-5s  %-4s  %-*s  0x%02X   %-*s  %-10s  %-9s  %s\n", place.text, bits.text,
               name_width, field->name, field->reset, access_width, field->access, field->status,
               field->source, field->meaning);
    }
    putchar('\n');
    print_counts(list);
    return EXIT_OK;
}

static json_t *field_as_json(const vdsim_field *field) {
    return json_pack("{ss si si si si si ss ss ss ss}", "name", field->name, "page", field->page,
                     "address", field->address, "msb", field->msb, "lsb", field->lsb, "reset",
                     field->reset, "access", field->access, "status", field->status, "source",
                     field->source, "meaning", field->meaning);
}

static int print_json(const listing *list) {
    json_t *root = json_pack("{ss s[]}", "part", list->part->name, "fields");
    json_t *fields = json_object_get(root, "fields");
    bool complete = true;
    const vdsim_field *field = NULL;
    for (size_t i = 0; complete && (field = listed_field(list, i)) != NULL; i++) {
        complete = json_array_append_new(fields, field_as_json(field)) == 0;
    }
    /* main reports a failed write. */
    complete = complete && (json_dumpf(root, stdout, JSON_INDENT(2)) == 0 || ferror(stdout));
    json_decref(root);
    if (!complete) {
        return refuse("out of memory");
    }
    putchar('\n');
    return EXIT_OK;
}

static void print_definitions(const char *prefix, const vdsim_field *field) {
    const struct {
        const char *suffix;
        uint32_t value;
    } constants[] = {
        {"PAGE", field->page}, {"ADDRESS", field->address}, {"MASK", vd_mask_of(field)},
        {"SHIFT", field->lsb}, {"RESET", field->reset},
    };
    printf("\n/* %s (%s) */\n", field->meaning, field->access);
    for (size_t i = 0; i < sizeof constants / sizeof constants[0]; i++) {
        printf("#define %s_%s_%s 0x%02X\n", prefix, field->name, constants[i].suffix,
               constants[i].value);
    }
}

static int print_header(const listing *list) {
    const word prefix = in_capitals(list->part->name);
    const char *subject = list->only != NULL ? list->only->name : "REGS";
    printf("/* %s register fields, from `vdsim regs %s --header`.\n"
           " * A field's value is (register & MASK) >> SHIFT; RESET is such a value. */\n",
           prefix.text, list->part->name);
    printf("#ifndef %s_%s_H\n#define %s_%s_H\n", prefix.text, subject, prefix.text, subject);
    const vdsim_field *field = NULL;
    for (size_t i = 0; (field = listed_field(list, i)) != NULL; i++) {
        print_definitions(prefix.text, field);
    }
    puts("\n#endif");
    return EXIT_OK;
}

static int print_markdown(const listing *list) {
    const word title = in_capitals(list->part->name);
    printf("# %s registers\n\nGenerated by `vdsim regs %s --markdown`.\n\n", title.text,
           list->part->name);
    print_counts(list);
    puts("\n| Column | Values |\n|---|---|\n"
         "| Place | Page (or bank) and address, in hex. Addresses that are not listed store what "
         "is written. |\n"
         "| Reset | The field's own value, not its register's. |\n"
         "| Status | `modelled`: the model acts on it, or keeps it up to date. `inert`: it has no "
         "digital effect. `unmodelled`: the model only stores it, and warns when it is used. |\n"
         "| Source | `datasheet`. `driver`: in part from a public driver or board reading. "
         "`assumed`: in part our ruling. |");
    const vdsim_field *field = NULL;
    for (size_t i = 0; (field = listed_field(list, i)) != NULL; i++) {
        if (i == 0 || field->page != listed_field(list, i - 1)->page) {
            printf("\n## Page %X\n\n"
                   "| Place | Bits | Field | Reset | Access | Status | Source | Meaning |\n"
                   "|---|---|---|---|---|---|---|---|\n",
                   field->page);
        }
        const word place = place_of(field);
        const word bits = bits_of(field);
        printf("| %s | %s | `%s` | 0x%02X | %s | %s | %s | %s |\n", place.text, bits.text,
               field->name, field->reset, field->access, field->status, field->source,
               field->meaning);
    }
    return EXIT_OK;
}

typedef enum { AS_TABLE, AS_JSON, AS_HEADER, AS_MARKDOWN } form;

static int run(int argc, char **argv) {
    static const struct option options[] = {
        {"json", no_argument, NULL, AS_JSON},
        {"header", no_argument, NULL, AS_HEADER},
        {"markdown", no_argument, NULL, AS_MARKDOWN},
        {NULL, 0, NULL, 0},
    };
    static int (*const printers[])(const listing *) = {
        [AS_TABLE] = print_table,
        [AS_JSON] = print_json,
        [AS_HEADER] = print_header,
        [AS_MARKDOWN] = print_markdown,
    };
    int chosen = AS_TABLE;
    for (int option; (option = next_option(argc, argv, "", options)) != OPTIONS_END;) {
        if (option == OPTION_REFUSED) {
            return EXIT_BAD_INPUT;
        }
        if (chosen != AS_TABLE && chosen != option) {
            return refuse("give only one of --json, --header and --markdown");
        }
        chosen = option;
    }
    const int word_count = argc - optind;
    if (word_count == 0) {
        return refuse("regs needs a part, as in: vdsim regs nvp6134c");
    }
    if (word_count > 2) {
        return refuse("regs takes a part and at most one field; '%.80s' is one too many",
                      argv[optind + 2]);
    }
    listing list = {NULL, NULL};
    if (vdsim_part_find(argv[optind], &list.part) != VDSIM_OK ||
        (word_count == 2 &&
         vdsim_field_find(list.part, argv[optind + 1], &list.only) != VDSIM_OK)) {
        return refuse_with_library_error();
    }
    return printers[chosen](&list);
}

const command regs_subcommand = {"regs", "list a part's register fields", help, run};
