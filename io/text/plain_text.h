/* Text from users, made safe to show. */
#ifndef IO_TEXT_PLAIN_TEXT_H
#define IO_TEXT_PLAIN_TEXT_H

#include <stdio.h>

/* Removes what is left of any character that a limit on length, such as %.60s, has cut in two. */
void drop_cut_characters(char *text);

/* These two turn control characters into spaces, and bytes that are not UTF-8 into U+FFFD. */

/* For an element's content or a quoted attribute. */
void put_html_text(FILE *file, const char *text);

/* With its single quotes, between which gnuplot substitutes nothing. */
void put_gnuplot_text(FILE *file, const char *text);

#endif
