/* The names of character encodings, which Python, R and iconv each spell in their own way. */
#ifndef BC_BASE_ENCODING_H
#define BC_BASE_ENCODING_H

enum encoding {
    ENCODING_AUTO,
    ENCODING_UTF8,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
    ENCODING_CP1252,
    ENCODING_ICONV, /* any other that iconv knows */
    ENCODING_UNKNOWN
};

enum { ENCODING_BYTES = 64 };

/* For ENCODING_ICONV it writes the `spelling` that iconv takes. */
enum encoding bc__encoding_named(const char *name, char spelling[ENCODING_BYTES]);

#endif
