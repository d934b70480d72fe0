"""Every unit that is understood, its spellings, and the names that are refused.

The list is closed on purpose. A general unit library reads `C` as coulomb, `kt` as knot and `Nm3` as
newton-metres, and any of those would be a silently wrong figure.
"""

UNITS: dict[str, tuple[str, str]] = {
    # name: (definition in pint's syntax, further spellings). Case does not matter.
    "kg": ("[mass]", "kgs kilogram kilograms кг 千克 公斤"),
    "g": ("kg / 1000", "gram grams"),
    "mg": ("g / 1000", ""),
    "t": ("1000 * kg", "tonne tonnes metric_ton metric_tons metric_tonne metric_tonnes т тонн 吨 噸 トン"),
    "kt": ("1000 * t", "Gg kilotonne kilotonnes"),
    "megatonne": ("1000 * kt", "megatonnes Tg"),
    "lb": ("0.45359237 * kg", "lbs lbm pound pounds"),
    "klb": ("1000 * lb", "klbs"),
    "short_ton": ("2000 * lb", "short_tons us_ton us_tons"),
    "long_ton": ("2240 * lb", "long_tons"),
    "m": ("[length]", "metre metres meter meters"),
    "km": ("1000 * m", ""),
    "m2": ("m ** 2", "sqm sq_m square_metre square_metres square_meter square_meters м2"),
    "ft2": ("0.09290304 * m2", "sqft sq_ft square_feet"),
    "m3": ("m ** 3", "cbm cu_m cubic_metre cubic_metres cubic_meter cubic_meters м3 立方米"),
    "l": ("m3 / 1000", "ltr litre litres liter liters dm3 л"),
    "kl": ("m3", "kilolitre kilolitres kiloliter kiloliters"),
    "cm3": ("l / 1000", "cc millilitre"),
    "ft3": ("0.028316846592 * m3", "cu_ft cuft cubic_feet"),
    "us_gal": ("3.785411784 * l", "us_gallon us_gallons usgal"),
    "imp_gal": ("4.54609 * l", "uk_gal uk_gallon uk_gallons imperial_gallon imperial_gallons"),
    "bbl": ("42 * us_gal", "bbls barrel barrels"),
    "Nm3": ("[normal_volume]", "m3n mn3 m3_n n_m3 normal_m3 ncm нм3 标方 标准立方米"),
    "kNm3": ("1000 * Nm3", ""),
    # The ideal-gas law at 101.325 kPa, which is how these reference states are defined.
    "Sm3_15C": ("273.15 / 288.15 * Nm3", ""),
    "Sm3_20C": ("273.15 / 293.15 * Nm3", ""),
    "scf_60F": ("0.028316846592 * 491.67 / 519.67 * Nm3", ""),
    "s": ("[time]", "sec second seconds"),
    "min": ("60 * s", "mins minute minutes"),
    "h": ("60 * min", "hr hrs hour hours ч"),
    "d": ("24 * h", "day days"),
    # Years differ in length, so they never convert to hours.
    "year": ("[calendar]", "years yr yrs y a annum"),
    "month": ("year / 12", "months mo"),
    "J": ("kg * m ** 2 / s ** 2", "joule joules"),
    "kJ": ("1000 * J", "кДж"),
    "MJ": ("1000 * kJ", "megajoule megajoules МДж 兆焦"),
    "GJ": ("1000 * MJ", "gigajoule gigajoules ГДж 吉焦"),
    "TJ": ("1000 * GJ", "terajoule terajoules"),
    "PJ": ("1000 * TJ", ""),
    "W": ("J / s", "watt watts"),
    "kW": ("1000 * W", "kilowatt kilowatts кВт 千瓦"),
    "MW": ("1000 * kW", "megawatt megawatts МВт 兆瓦"),
    "GW": ("1000 * MW", ""),
    "Wh": ("W * h", ""),
    "kWh": ("kW * h", "kWhr кВтч 千瓦时 千瓦時"),
    "MWh": ("MW * h", "MWhr МВтч 兆瓦时"),
    "GWh": ("GW * h", ""),
    "TWh": ("1000 * GWh", ""),
    "kcal": ("4.1868 * kJ", "ккал 千卡 大卡"),
    "Mcal": ("1000 * kcal", ""),
    "Gcal": ("1000 * Mcal", "Гкал"),
    "Btu": ("1055.05585262 * J", "Btus"),
    "kBtu": ("1000 * Btu", ""),
    "therm": ("100000 * Btu", "therms thm"),
    "MMBtu": ("1000000 * Btu", "MM_Btu Dth dekatherm dekatherms"),
    "toe": ("41.868 * GJ", ""),
    "tce": ("29.3076 * GJ", ""),
    "Pa": ("kg / m / s ** 2", ""),
    "hPa": ("100 * Pa", "mbar"),
    "kPa": ("1000 * Pa", "кПа"),
    "MPa": ("1000 * kPa", "МПа"),
    "bar": ("100 * kPa", "bars бар"),
    "atm": ("101325 * Pa", ""),
    "psi": ("9.80665 * 0.45359237 / 0.00064516 * Pa", ""),
    "kgf_cm2": ("98066.5 * Pa", "ata ksc"),
    "K": ("[temperature]", "kelvin degK deg_K"),
    "degC": ("K; offset: 273.15", "C deg_C degree_C degrees_C celsius degrees_celsius oC degС"),
    "degF": ("5 / 9 * K; offset: 459.67 * 5 / 9", "F deg_F degree_F degrees_F fahrenheit"),
    "tph": ("t / h", ""),
    "kpph": ("klb / h", ""),
    "lpm": ("l / min", ""),
}

PRESSURES = ("Pa", "hPa", "kPa", "MPa", "bar", "psi", "kgf_cm2")
TEMPERATURES = ("K", "degC", "degF")

FRACTIONS = {
    **dict.fromkeys(["", "-", "1", "fraction", "ratio", "pu"], 1.0),
    **dict.fromkeys(["%", "percent", "pct", "wt%", "%wt", "%m/m", "%w/w", "mass%", "%mass"], 0.01),
    "‰": 0.001,
    "ppm": 1e-6,
}

REFUSED_AS_WRITTEN = {
    # Here the case is the whole difference.
    "mW mWh mJ mPa": "a small m means a thousandth. If a million is meant, write a capital M",
    "Mg MG": "it may be a milligram or a tonne. Write mg or t",
    "M": "it may be a thousand, a million or a metre. Write the number out, as in 1000 m3",
}

REFUSED = {
    "ton tons kton ktons st": "it may be metric, short or long. Write t, short ton or long ton",
    "mt mts mmt": "it may be a metric tonne or a million of them. Write t or megatonne",
    "mlb mlbs mmlb": "M may be a thousand or a million. Write klb or 10^6 lb",
    "mbtu mbh": "M may be a thousand or a million. Write kBtu or MMBtu",
    "mbbl mmbbl": "M may be a thousand or a million. Write 1000 bbl or 10^6 bbl",
    "gal gals gallon gallons kgal gpm gph": "it may be US or imperial. Write US gal or imp gal",
    "ml": "it may be a millilitre or a megalitre. Write cm3 or 1000 m3",
    "mm3 km3 mcm tcm dam3 mnm3": "its multiple is read in several ways. Write 1000 m3 or 10^6 m3 (or Nm3)",
    "sm3 scm ksm3 msm3 mmscm stm3": (
        "standard cubic metres are taken at 15 or at 20 °C. Write Sm3@15C or Sm3@20C, or Nm3 for 0 °C"
    ),
    "scf scfh scfm kscf mscf mmscf cf ccf mcf mmcf": (
        "it does not say its reference state or multiple. For 60 °F and 14.696 psia write scf@60F, "
        "1000 scf@60F or 10^6 scf@60F; for actual volume, ft3"
    ),
    "cal": "it may be a calorie or a kilocalorie. Write kcal",
    "kva mva kvah mvah kvarh": "it is not real power or energy. Use the column in kW or kWh",
    "度": "it may be a kilowatt-hour or a degree. Write kWh or degC",
    "deg degree degrees": "it does not name its scale. Write degC or degF",
}

# Patterns for the names of the gross calorific value. A `Brennwertkessel` is a condensing boiler.
GROSS = (
    r"(?<![a-z])(?:hhv|gcv|gross.?(?:cal|heat.?val|heating|cv)|(?:high(?:er)?|upper|superior).?(?:heat|cal))"
    r"|brennwert(?!.?(?:kessel|ger|therme|technik))|ober\w*.?heizwert|(?:calor[ií]fi\w+|p\.? ?c\.?) sup"
    r"|bovenwaarde|bovenste verbrand|ciepło spalania|spaln[ée] teplo|(?:övre|øvre) (?:värme|brænd|brenn)"
    r"|ylempi lämpö|üst ıs|égéshő|высш\w+ тепл|вищ\w+ тепл|高位[发發発热熱]|[総高]発熱|고위 ?발열|총 ?발열"
)
GROSS_ABBREVIATIONS = r"(?<![a-z])(?:p\.?c\.?s|(?-i:H ?[os]|H[OS])n?|q.?gr|ga[rd]|ghv|втс)(?![a-z])"
"""They also stand for other things, so they count only beside a fuel, a ratio or an efficiency."""
GROSS_ADJECTIVES = (
    r"(?<![a-z])(?:gross|brut|sup[eé]r|higher|upper|ober|boven|g[oó]rn|h[os]\b|q ?[sв]\b)"
    r"|высш|вищ|高位|고위|ανώτερ|العليا"
)
"""They count only beside a calorific value."""
