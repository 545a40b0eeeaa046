#include <string.h>
#include <strings.h>

#include "grids/shapes/shapes.h"

Status naca_section_named(NacaSection *section, const char *text, Error *error) {
    const char *digits = text + (strncasecmp(text, "naca", 4) == 0 ? 4 : 0);
    digits += strspn(digits, " -_");
    if (strlen(digits) != 4 || strspn(digits, "0123456789") != 4)
        return FAIL(error, STATUS_BAD_INPUT,
                    "\"%.40s\" is not four digits, such as 0012. For other families, use shape: "
                    "outline with a file of points",
                    text);
    section->camber = (digits[0] - '0') / 100.0;
    section->camber_position = (digits[1] - '0') / 10.0;
    section->thickness = (digits[2] - '0') / 10.0 + (digits[3] - '0') / 100.0;
    if (section->thickness == 0)
        return FAIL(error, STATUS_BAD_INPUT, "NACA %s has no thickness", digits);
    if (section->camber > 0 && section->camber_position == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "NACA %s has camber, but its second digit gives it no position", digits);
    return STATUS_OK;
}
