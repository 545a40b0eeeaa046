#include "io/text/plain_text.h"

#include <string.h>

#define WORD_JOINER "\xE2\x81\xA0" /* which has no width */

/* Of the UTF-8 sequence that starts here, or 0 if it is not one that XML allows. */
static int sequence_length(const unsigned char *s) {
    static const unsigned long least[] = {0, 0, 0x80, 0x800, 0x10000};
    const int length = s[0] >= 0xF8   ? 0
                       : s[0] >= 0xF0 ? 4
                       : s[0] >= 0xE0 ? 3
                       : s[0] >= 0xC0 ? 2
                                      : 0;
    unsigned long code = s[0] & (0x7FU >> length);
    for (int k = 1; k < length; k++) {
        if ((s[k] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (s[k] & 0x3FU);
    }
    const int surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least[length] || code > 0x10FFFF || surrogate || (code | 1) == 0xFFFF ? 0
                                                                                        : length;
}

void drop_cut_characters(char *text) {
    char *to = text;
    for (const unsigned char *from = (unsigned char *)text; *from;) {
        const int length = *from < 0x80 ? 1 : sequence_length(from);
        memmove(to, from, (size_t)length);
        to += length;
        from += length ? length : 1;
    }
    *to = '\0';
}

/* Writes the first character of the text, and returns the rest. */
static const char *put_character(FILE *file, const char *text, const char *special,
                                 const char *const *replacements) {
    const unsigned char *s = (const unsigned char *)text;
    const int length = *s < 0x80 ? 1 : sequence_length(s);
    const char *found = strchr(special, *s);
    if (length == 0)
        fputs("\xEF\xBF\xBD", file);
    else if (*s < ' ' || *s == 0x7F)
        fputc(' ', file);
    else if (found)
        fputs(replacements[found - special], file);
    else
        fwrite(s, 1, (size_t)length, file);
    return text + (length ? length : 1);
}

void put_html_text(FILE *file, const char *text) {
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text)
        text = put_character(file, text, "&<>\"'", entities);
}

/* gnuplot's SVG terminal would pass "&#x" on as markup, so a word joiner follows each &. And it
 * reads a doubled quote as one only after some other character, which p'' and 'a' lack. */
void put_gnuplot_text(FILE *file, const char *text) {
    fputc('\'', file);
    for (const char *rest = text; *rest;) {
        if (*rest == '\'' && (rest == text || rest[-1] == '\''))
            fputs(WORD_JOINER, file);
        rest = put_character(file, rest, "'&", (const char *[]){"''", "&" WORD_JOINER});
    }
    fputc('\'', file);
}
