#include "io/case/formula_units.h"

#include "core/maths.h"
#include "io/case/range.h"

#define DIGITS "0123456789"

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (unsigned char)c > 0x7F;
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while (is_letter(text[length]))
        length++;
    return length;
}

static bool is_variable(Slice word) {
    return slice_is(word, "pi") || (word.length == 1 && strchr("xyzt", word.start[0]));
}

bool formula_names_variable(Slice text) {
    for (size_t at = 0, length; at < text.length; at += length ? length : 1) {
        length = word_length(text.start + at);
        if (is_variable((Slice){text.start + at, length}))
            return true;
    }
    return false;
}

static size_t number_length(const char *text) {
    size_t length = strspn(text, DIGITS ".");
    if (length > 0 && (text[length] == 'e' || text[length] == 'E')) {
        const size_t sign = text[length + 1] == '-' || text[length + 1] == '+';
        const size_t digits = strspn(text + length + 1 + sign, DIGITS);
        length += digits ? 1 + sign + digits : 0;
    }
    return length;
}

/* Words with exponents, joined by slashes: "kg/m^3". It stops before a variable or a function. */
static size_t unit_length(const char *text) {
    size_t length = 0;
    for (size_t at = 0;; at = length + 1) {
        const Slice word = {text + at, word_length(text + at)};
        if (word.length == 0 || is_variable(word) || word.start[word.length] == '(')
            return length;
        length = at + word.length;
        length += text[length] == '^' && strspn(text + length + 1, DIGITS) > 0;
        length += strspn(text + length, DIGITS);
        if (text[length] != '/')
            return length;
    }
}

/* "2 h" is more likely to lack a sign of multiplication than to be in hours, and "5 ms-1" is
 * not 5 ms less 1. The text goes on past the slice. */
static bool is_doubtful(Slice unit) {
    const char *after = unit.start + unit.length;
    return unit.length == 0 || (unit.length == 1 && !strchr("msK", unit.start[0])) ||
           *after == '^' || (*after == '-' && strspn(after + 1, DIGITS) > 0);
}

/* The unit that it was converted to, or NULL. */
static const char *convert(Slice number, Slice written, const char *unit, double *value) {
    const char *const kinds[] = {unit, "m", "s", "rad"};
    Error ignored;
    double given;
    if (is_doubtful(written) || !text_number(number, &given))
        return NULL;
    for (int k = 0; k < COUNT_OF(kinds); k++) {
        UnitConversion conversion;
        /* "-20 degC" would be taken for minus 293 K. */
        if (kinds[k] && unit_conversion(written, kinds[k], &conversion, &ignored) == STATUS_OK &&
            conversion.offset == 0 &&
            unit_value(given, written, kinds[k], value, &ignored) == STATUS_OK)
            return kinds[k];
    }
    return NULL;
}

Status formula_in_si(FormulaInSi *result, const char *text, const char *unit, Error *error) {
    *result = (FormulaInSi){0};
    for (size_t used = 0; *text;) {
        const size_t name = word_length(text), digits = number_length(text);
        Slice piece = {text, name ? name + strspn(text + name, DIGITS) : digits ? digits : 1};
        text += piece.length;
        const char *after = text + strspn(text, " ");
        const Slice written = {after, digits ? unit_length(after) : 0};
        double value;
        NumberText converted;
        const char *kind = convert(piece, written, unit, &value);
        if (kind) {
            result->had_dimension |= strcmp(kind, "rad") != 0;
            converted = exact_number(value);
            piece = slice_of(converted.text);
            text = after + written.length;
        }
        if (used + piece.length > FORMULA_MOST_LENGTH)
            return FAIL(error, STATUS_BAD_INPUT, "a formula may have at most %d characters",
                        FORMULA_MOST_LENGTH);
        memcpy(result->text + used, piece.start, piece.length);
        used += piece.length;
    }
    return STATUS_OK;
}
