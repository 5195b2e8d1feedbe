/* The character references that Pajek and GML have from HTML. */
#include "io/read/formats/formats.h"

enum { LONGEST_ENTITY = sizeof "&#1114111;" - 1, LAST_CODE = 0x10ffff };

/* Those of HTML 4. A number is the code of the next name, and each further name has one more. */
static const char entity_names[] =
    "34 quot 38 amp apos 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy "
    "ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm "
    "raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "
    "Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times "
    "Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring "
    "aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute "
    "ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig "
    "352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde 913 Alpha Beta Gamma Delta Epsilon "
    "Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau Upsilon Phi Chi Psi "
    "Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron "
    "pi rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp emsp "
    "8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo "
    "bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo "
    "8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade 8501 alefsym "
    "8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part "
    "exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast 8730 "
    "radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 "
    "asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 sube supe 8853 oplus 8855 otimes 8869 "
    "perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674 loz 9824 spades 9827 clubs "
    "9829 hearts diams ";

/* Of what stands between & and the semicolon; 0 if it is no character. */
static uint32_t code_of(struct span name)
{
    if (!bc__span_starts(name, "#")) {
        struct span rest = span_of(entity_names);
        uint64_t code = 0;
        for (struct span word; bc__next_word(&rest, false, &word);) {
            if (!is_digit(*word.text) && span_equals(word, name)) {
                return (uint32_t)code;
            }
            if (!span_to_count(word, &code)) {
                code++;
            }
        }
        return 0;
    }
    const bool hex = bc__span_starts(name, "#x");
    uint32_t code;
    return bc__span_to_code(span_after(name, 1U + hex), hex ? 16 : 10, &code) &&
                   code <= LAST_CODE && !is_surrogate(code)
               ? code
               : 0;
}

struct span bc__decode_entities(struct reader *reader, char **scratch, struct span text)
{
    if (!GROW(reader, *scratch, text.length + 1)) {
        return text;
    }
    char *out = *scratch;
    for (const char *at = text.text, *end = at + text.length; at < end; at++) {
        const size_t left = (size_t)(end - at);
        const char *stop =
            *at == '&' ? memchr(at, ';', left < LONGEST_ENTITY ? left : LONGEST_ENTITY) : NULL;
        const uint32_t code = stop ? code_of(span_between(at + 1, stop)) : 0;
        if (code) {
            out = put_utf8(out, code);
            at = stop;
        } else {
            at += left > 1 && at[0] == '\\' && at[1] == '"';
            *out++ = *at;
        }
    }
    return span_trim(span_between(*scratch, out));
}
