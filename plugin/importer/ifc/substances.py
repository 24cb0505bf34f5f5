"""Tells from a material's name whether it is concrete, steel, or something that no connection can bear on."""
# ruff: noqa: RUF001

import re
import unicodedata
from enum import Enum
from functools import lru_cache


class Substance(Enum):
    CONCRETE = "concrete"
    STEEL = "steel"
    OTHER = "other"
    UNKNOWN = "unknown"


def _any(*groups: str) -> re.Pattern[str]:
    """Each group holds patterns, with spaces between them. `<` and `>` are the ends of a word, even beside a digit."""
    pattern = "|".join(groups).replace(" ", "|")
    return re.compile(pattern.replace("<", r"(?<![^\W\d_])").replace(">", r"(?![^\W\d_])"))


def _in_lower_case(name: str) -> str:
    """Patterns that need not ignore case are several times faster. Turkish and Greek have further small letters."""
    return name.replace("İ", "i").lower().replace("ı", "i").replace("ς", "σ")


_CONCRETE = _any(
    r"concret <conc> b[eé]ton bet[aã]o hormig calcestr cemento.armato betong <stb> <rcc?> <uhpc> <sfrc> shotcrete",
    r"steel.fib stahlfaser",
    r"[zż]elbet бетон <ж/?б> σκυρόδεμα 混凝土 砼 コンクリート 콘크리트 bê.tông خرسان בטון بتن",
)
_STEEL = _any(
    r"steel stahl acier acero staal acciaio <a[cç]o> stål <stal> <ocel teräs çelik сталь стальн 钢 鋼 강재 강판",
    r"<a.?(36|572|588|913|992)(?!\d) <[sq].?(235|275|345|355|420|460)(?!\d) <st.?(37|52)(?!\d) (?:^|\D)350wt?>",
)
_CONCRETE_CLASS = _any(r"<l?c.?\d\d[/_-]\d\d")
_CONCRETE_HINT = _any(r"<c.?([2-9][05])(?!\d) \d{4}.?psi <f'?c> precast prefab cast.in in.?situ fertigteil")
# These say nothing of the material: a part of the site, a look on the screen, and what is welded to steel.
_ASIDE = _any(
    r"(\s-|[,(/_])\s?blo(ck?|k|que|co)\s[a-z]\d?(?!\w) <(tower|podium|office|main|north|south|east|west).block>",
    r"render(ing)?.(material|appearance) (shear|headed|welded|nelson).studs?>",
)
_WITH = _any(r"<with(out)?> <w/ \+ <incl> <mit> <ohne> <avec> <con> <com> <met> <no>(?!\.)")
_REINFORCEMENT = _any(r"<rebars?> betonstahl betonstaal (steel|metal).mesh")
_STUDS = _any(r"^\W*studs?\W*$")
# These are named after concrete or steel, and are neither.
_LOOKALIKE = _any(
    r"<studs?> furring ständer masonry <cmu> <aac> <alc> screed estrich 砌 trapez",
    r"(steel|metal).(wool|lath|cladding|siding|deck)",
    # Aerated and insulating concrete
    r"aerated autoclav cellular cellulaire celular cellulare kom[oó]rkow ytong hebel> siporex",
    r"ячеист 加气 泡沫 気泡 기포",
    r"(p[oó]ro|poren|ga[sz]o?|schaum|schuim|cellen|d(ä|ae)mm).?b[eé]ton (газо|пено|полистирол).?бетон",
    r"<hemp chanvre <hanf (foam(ed)?|insulating).concret",
    # Facings
    r"(concrete|<rc|precast)\s(roof\s)?(cladding|tiles?>|pavers?|paving|veneer|brick|look) ^concrete\sfinish$",
    r"<gf?rc> beton(optik|spachtel) beton(werk)?ste[ie]n",
)
_BLOCK = _any(r"block blok bloc> blocs> blocch?[io] bloque bloco bloczk harkko <agglos?> блок ブロック 블록 블럭")
_NUMBERED_BLOCK = _any(r"blo(ck?|k|que|co)\s([a-z]\d?|\d)(?![\w\"”.,/]|\s?(in|x)>)")
# Concrete that is so named may or may not be structural.
_DOUBTFUL = _any(
    r"cladding <tiles?> veneer <lean> blinding magerbeton l[äe]ttbetong kevytbetoni керамзит 陶粒",
    r"concrete\sboard(?!.?(mark|form))",
)
_OTHER = _any(
    # Insulation
    r"insul isol[aie_] <isol> d(ä|ae)mm aisla izol <wool wolle <wol> <laine <lana> <[ex]ps> <p[iu]r> polyst polyur",
    r"styro foam rockwool <wdvs> <eifs> утепл изоляц минват пенопол 保温 隔热 岩棉 聚苯 断熱 단열",
    # Plaster, boards and fire protection
    r"plaster <gyp gips pl[aâ]tre yeso gesso putz enduit intonaco stucco <stuc <render pleister reboco revoco drywall",
    r"mortar m(ö|oe)rtel sheathing fire.?(proof|protect|board|spray) <sfrm> intumesc vermicul brandschutz ignifug",
    r"promat calcium.silicate гипс штукатур огнезащ 石膏 抹灰 砂浆 防火 耐火被覆 석고",
    # Masonry and timber
    r"brick mauerwerk ziegel kalksand kalkzand sand.?lime baksteen metselwerk ma[cç]onnerie brique parpaing ladrillo",
    r"mamposter laterizio mattoni muratura alvenaria tijolo кирпич кладк 砖 벽돌",
    r"timber wood lumber glulam <clt> <osb> holz <bois> madera madeira legno <hout дерев древес 木",
)
# These also describe a concrete or a steel, as in "stone concrete", so they count only by themselves.
_OTHER_ALONE = _any(
    r"cavity <void> <gap> spouw glas glaz verre vidrio vetro vidro стекл 玻璃 stone stein steen pierre piedra granit",
    r"marble <tiles?> fliese ceramic cladding lining board(?!.?(mark|form)) membran vapou?r bitum waterproofing",
    r"abdicht alumin plastic <pvc> rubber casing bekleidung partition curtain",
)
# Even a grade outweighs these, as in "4000 psi, air-entrained".
_TREATMENT = _any(r"<air> luft <aire> воздух воздуш 空气 paint coating finish board waterproof")
_FRAMING = _any(r"fram(e|ing) light.?ga cold.?formed <lgs> <cfs> channel batten <rails?> unterkonstr ossature каркас")


@lru_cache(maxsize=1024)
def substance_of(*names: str | None, in_wall: bool = False) -> Substance:
    """The first of the names that tells anything decides. Steel framing makes a beam, but no faceplate of a wall."""
    for written in filter(None, names):
        name = _in_lower_case(unicodedata.normalize("NFKC", written))
        if found := _told_by(_ASIDE.sub(" ", name).strip()):
            is_framing = in_wall and found is Substance.STEEL and _FRAMING.search(name)
            return Substance.OTHER if is_framing else found
    return Substance.UNKNOWN


def _told_by(name: str) -> Substance | None:
    """UNKNOWN if the name points two ways, and None if it says nothing."""
    if joint := _WITH.search(name):  # what is named first is the material
        main, added = _told_by(name[: joint.start()]), _REINFORCEMENT.sub(" ", name[joint.end() :])
        if main in (Substance.CONCRETE, Substance.STEEL) and _STUDS.search(added):
            return main
        if main is Substance.CONCRETE:
            return Substance.UNKNOWN if any(words.search(added) for words in (_LOOKALIKE, _BLOCK, _OTHER)) else main
    has_class = _CONCRETE_CLASS.search(name)
    if _LOOKALIKE.search(name):
        return Substance.UNKNOWN if has_class else Substance.OTHER
    # "Stahlbeton" and "steel-fibre concrete" are concrete, and "Betonstahl" is not.
    is_concrete = has_class or _CONCRETE.search(_REINFORCEMENT.sub(" ", name))
    if _BLOCK.search(name) and not (has_class and _NUMBERED_BLOCK.search(name)):
        return Substance.UNKNOWN if has_class or (is_concrete and _NUMBERED_BLOCK.search(name)) else Substance.OTHER
    if _REINFORCEMENT.search(name) and not is_concrete:
        return Substance.OTHER
    named = Substance.CONCRETE if is_concrete else Substance.STEEL if _STEEL.search(name) else None
    if _OTHER.search(name) or (is_concrete and _DOUBTFUL.search(name)):
        return Substance.UNKNOWN if named else Substance.OTHER
    if named:
        return named
    if _CONCRETE_HINT.search(name):
        return Substance.UNKNOWN if _OTHER_ALONE.search(name) else Substance.CONCRETE
    return Substance.OTHER if _OTHER_ALONE.search(name) or _TREATMENT.search(name) else None
