// What the TypeScript compiler makes of the text in JSX.
import { MARKUP_SPACE } from "../../../grammar";

/** The entities of HTML 4, and `apos`. Each name stands for the code point after the one before it, or for a number. */
const ENTITY_NAMES = `34 quot 38 amp apos 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg
  macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute
  Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute
  Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring
  aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide
  oslash ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710 circ 732
  tilde 913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau
  Upsilon Phi Chi Psi Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi
  rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp emsp 8201 thinsp 8204 zwnj zwj
  lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo bdquo 8224 dagger Dagger bull 8230 hellip 8240
  permil 8242 prime Prime 8249 lsaquo rsaquo 8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482
  trade 8501 alefsym 8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part
  exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast 8730 radic 8733 prop infin
  8736 ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 asymp 8800 ne equiv 8804 le ge 8834 sub sup
  nsub 8838 sube supe 8853 oplus 8855 otimes 8869 perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674
  loz 9824 spades 9827 clubs 9829 hearts diams`;

let entities: Map<string, number> | undefined;

function readEntities(): Map<string, number> {
  const codes = new Map<string, number>();
  let code = 0;
  for (const word of ENTITY_NAMES.split(/\s+/)) {
    if (/^\d/.test(word)) code = Number(word);
    else codes.set(word, code++);
  }
  return codes;
}

const ENTITY = /&(?:#(\d+|x[\da-fA-F]+)|(\w+));/g;

/** The value of the text between an attribute's quotes. An unknown entity stays as it is written. */
export function valueOfString(text: string): string {
  return text.replace(ENTITY, (written, number?: string, name?: string) => {
    const code = name === undefined ? Number(`0${number}`) : (entities ??= readEntities()).get(name);
    return code === undefined || code > 0x10ffff ? written : String.fromCodePoint(code);
  });
}

/** The value of text between tags. The space around each line break goes, and lines with words are joined by a space. */
export function valueOfText(text: string): string {
  const lines = text.split(/[\n\r\u2028\u2029]/).map((line, index, all) => {
    let [from, to] = [0, line.length];
    while (index > 0 && from < to && MARKUP_SPACE.test(line[from]!)) from++;
    while (index < all.length - 1 && from < to && MARKUP_SPACE.test(line[to - 1]!)) to--;
    return line.slice(from, to);
  });
  return valueOfString(lines.filter((line) => line !== "").join(" "));
}
