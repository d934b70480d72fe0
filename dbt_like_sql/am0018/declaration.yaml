name: AM0018
kind: methodology
steps: [
  baseline_shifts, shifts, boiler, boiler_fuel, am0018_baseline_days, am0018_baseline_sscr, am0018_days,
  am0018_day_sscr, am0018_steam_saved, am0018_boiler_days, am0018_day_efficiency, am0018_fuel_mix,
  am0018_day_reductions, am0018_baseline, am0018_lost_generation, am0018_project, am0018_reductions
]
title: Steam optimisation
version: "03 (draft)"
uses: [fuel, electricity, regression]

tables:
  shifts:
    title: Production and steam of each shift or batch
    cite: AM0018 v03 steps 5 and 6
    kind: series
    leading: true
    span: by_start
    missing: models
    fields:
      production:
        title: &made Output of the process in the shift or batch
        symbol: P_PR,s/b
        type: amount
        unit: &output [t, m3, Nm3, GJ]
        credit: raises
      steam:
        title: &steam Steam used by the process (meter 1); under turbine_in_project, steam into the turbine (meter 2)
        symbol: S_PR,s/b
        type: amount
        unit: t
        column: steam_t
        credit: lowers
      partial: &partial {title: The shift or batch ran only in part, type: boolean, optional: true, default: false, usual: true}
      turbine_inlet: &inlet
        title: Under turbine_replaced, steam into the turbine (meter 2)
        type: amount
        unit: t
        column: turbine_inlet_t
        optional: true
        credit: lowers
      other_steam: &other
        title: Under turbine_replaced and turbine_in_project, the turbine's steam to other processes (meter 3)
        type: amount
        unit: t
        column: other_steam_t
        optional: true
        credit: raises
  baseline_shifts:
    title: Production and steam of each shift or batch before the project
    cite: AM0018 v03 steps 1 and 2
    kind: series
    span: all
    missing: models
    fields: &baseline_fields
      production: {title: *made, symbol: "P_BL,s/b", type: amount, unit: *output, credit: lowers}
      steam: {title: *steam, symbol: "S_BL,s/b", type: amount, unit: t, column: steam_t, credit: raises}
      partial: *partial
      turbine_inlet: {<<: *inlet, credit: raises}
      other_steam: {<<: *other, credit: lowers}
  expansion_shifts:
    title: Shifts or batches of the expanded plant, run with the project's modifications disconnected
    cite: AM0018 v03 step 8, option 3
    kind: series
    when: {expanded_on: set}
    span: all
    missing: models
    fields: *baseline_fields
  sscr_curve:
    title: Steam against production without the project, from test runs or the manufacturer's figures
    cite: AM0018 v03 step 8, option 2
    kind: records
    when: {use_sscr_curve: true}
    conflicts: kept  # of two points at one production the models take the lower
    fields:
      production: {title: Output of a shift or batch at this point of the curve, type: number, unit: *output, above: 0}
      steam:
        {title: Steam that this output takes without the project, type: number, unit: t, column: steam_t, above: 0, credit: raises}
  boiler:
    title: Each day's steam state and boiler efficiency
    cite: AM0018 v03 steps 13 and 14
    kind: series
    interval: 1d
    span: by_start
    missing: models
    series: [boiler]
    conflicts: kept  # which row credits less depends on whether the day saves steam, so the models choose
    fields:
      boiler: {title: "The boiler's name, where there are several", type: text, optional: true, default: ""}
      steam_pressure:
        {title: Pressure of the steam at the boiler's outlet, type: number, unit: MPa, column: steam_mpa, above: 0, max: 100}
      steam_temperature:
        title: Temperature of the steam at the boiler's outlet; leave it out for saturated steam
        type: number
        unit: degC
        column: steam_c
        above: 0
        max: 800
        optional: true
        usual: true
      feedwater_temperature:
        {title: Temperature of the boiler's feed water, type: number, unit: degC, column: feedwater_c, min: 0, max: 374}
      efficiency: {title: The boiler's efficiency as measured on that day, symbol: η_b, type: number, unit: fraction, above: 0}
      steam:
        {title: "Steam that the boiler raised on that day, which weights several boilers", type: number, unit: t, column: steam_t, min: 0, optional: true}
  boiler_fuel:
    title: Each day's fuel of the boilers
    cite: AM0018 v03 step 15
    kind: series
    interval: 1d
    span: by_start
    missing: models
    conflicts: kept  # which quantity credits less depends on the fuel and on the day, so the models choose
    fields:
      boiler: {title: "The boiler's name, where each has its own rows", type: text, optional: true, default: ""}
      fuel: {title: The fuel's name in fuel_properties, type: text}
      quantity: {title: Quantity of that fuel burnt in the boiler on that day, type: amount, unit: [t, m3, Nm3, GJ]}
  manufacturer_efficiencies:
    title: Efficiencies that manufacturers state for similar boilers
    cite: AM0018 v03, monitoring of η_b, note 2 (ii)
    kind: records
    when: {efficiency_source: manufacturers}
    conflicts: kept  # the highest counts
    fields:
      manufacturer: {title: The manufacturer of a similar boiler, type: text}
      efficiency:
        {title: The efficiency that the manufacturer states for that boiler, type: number, unit: fraction, above: 0, credit: lowers}
  efficiency_tests:
    cite: AM0018 v03 annex I
    when: {efficiency_source: curve}
  boiler_load:
    title: Heat in the steam of each boiler, hourly or finer
    cite: AM0018 v03 annex I
    kind: series
    when: {efficiency_source: curve}
    series: [boiler]
    missing: models
    large: true
    fields:
      boiler: {title: The boiler's name in efficiency_tests and boiler, type: text, optional: true, default: ""}
      heat:
        {title: Heat in the steam that the boiler raised in the interval, symbol: "HG_j,t", type: amount, unit: GJ, column: heat_gj}
  turbine_generation:
    title: Electricity that the turbine generates
    cite: AM0018 v03 step 9
    kind: series
    when: {steam_supply: [turbine_replaced, turbine_in_project], turbine_generates: true}
    missing: zero
    fields:
      energy:
        title: Electricity that the turbine generated in the interval
        symbol: EG_Tur,PR
        type: amount
        unit: MWh
        column: energy_mwh
        credit: raises
  additional_steam:
    title: Steam that the project uses in addition, outside the metered process
    cite: AM0018 v03 step 10
    kind: series
    optional: true  # read whatever uses_additional_steam says, so that a log is never passed over
    may_be_none: true
    fields:
      steam: {title: Steam that the project used outside the metered process, type: amount, unit: t, column: steam_t, credit: lowers}
  fuel:
    title: Fuel that the project burns in addition
    cite: AM0018 v03 step 10
    may_be_none: true
    makes: []

parameters:
  shifts_per_day:
    title: The most shifts or batches in a day. If it is not a whole number, each batch is judged by itself
    cite: AM0018 v03 step 1
    symbol: A
    above: 0
    max: 1440
  batch_duration:
    title: How long a batch takes. Above 24 h, each batch is judged by itself
    cite: AM0018 v03 step 2
    unit: h
    above: 0
    optional: true
  nameplate_per_shift:
    title: >-
      Verified output of the process in a shift or batch. The first value is the baseline's; a later one is re-verified,
      and needs use_sscr_curve or expanded_on
    cite: AM0018 v03 steps 1 and 8
    symbol: P_nameplate
    unit: *output
    above: 0
    dated: true
  seasonal:
    title: Production varies with the season, so the baseline needs a year
    cite: AM0018 v03 step 2
    type: boolean
    default: false
  use_sscr_curve:
    title: At a re-verified nameplate or another rate of production, take the baseline SSCR from the table sscr_curve
    cite: AM0018 v03 step 8, option 2
    type: boolean
    default: false
  expanded_on:
    title: The day from which the plant has a larger design capacity, and so a new nameplate and baseline
    cite: AM0018 v03 step 8, option 3
    type: date
    optional: true
    dated: true
  steam_supply:
    title: >-
      Where the steam comes from. `boiler` is direct; `electric_drive` replaces a mechanical turbine;
      `turbine_replaced` has a better turbine beside the project, and `turbine_in_project` as part of it
    cite: AM0018 v03 step 13
    type: text
    choices: [boiler, electric_drive, turbine_replaced, turbine_in_project]
    default: boiler
  turbine_generates:
    title: Whether the turbine generates electricity
    cite: AM0018 v03 step 13, case 2
    type: boolean
    when: {steam_supply: [turbine_replaced, turbine_in_project]}
  baseline_generation:
    title: Electricity that the turbine generated in the year before the project
    cite: AM0018 v03 step 9
    symbol: EG_Tur,BL
    unit: MWh
    above: 0
    when: {turbine_generates: true}
  baseline_production:
    title: Output of the process in the year before the project
    cite: AM0018 v03 step 9
    symbol: P_act,BL
    unit: *output
    above: 0
    when: {turbine_generates: true}
  efficiency_source:
    title: >-
      Where the baseline efficiency comes from. `measured` at optimal operation, the highest of two or more
      `manufacturers`, the `maximum` of 100 %, or a `curve` against load
    cite: AM0018 v03, monitoring of η_b, note 2
    type: text
    choices: [measured, manufacturers, maximum, curve]
    default: measured
  baseline_efficiency:
    title: The boiler's efficiency before the project, at optimal operation; of several boilers, the highest
    cite: AM0018 v03, monitoring of η_b, note 2 (i)
    symbol: η_BL
    unit: fraction
    plausible: [0.5, 0.8, 1]
    above: 0
    when: {efficiency_source: measured}
    dated: true
  regression_degree:
    cite: AM0018 v03 annex I
    when: {efficiency_source: curve}
  boiler_count:
    title: How many boilers raise the steam. Each needs a row for each day
    cite: AM0018 v03, monitoring of η_b, note 2 (iv)
    type: integer
    min: 1
    default: 1
    dated: true
  uses_additional_steam:
    title: The project uses steam outside the metered process, logged in additional_steam
    cite: AM0018 v03 step 10
    type: boolean
    default: false
  remaining_lifetime_until:
    title: The last day on which the equipment that the project replaced could have run
    cite: AM0018 v03, lifetime of the project activity
    type: date
    optional: true

conditions:
  homogeneous_output:
    statement: The process in which steam is saved makes a homogeneous output.
    cite: AM0018 v03, applicability
  steady_production:
    statement: Its production is reasonably constant in steady state.
    cite: AM0018 v03, applicability
  steam_monitored_continuously:
    statement: Its steam consumption is monitored continuously.
    cite: AM0018 v03, applicability
  boiler_steam_reduced:
    statement: In this cogeneration system, the boiler raises less steam by the quantity that the project saves.
    cite: AM0018 v03, applicability
    when: {steam_supply: [electric_drive, turbine_replaced, turbine_in_project]}
  saved_steam_adds_no_emissions:
    statement: Any use of the saved steam does not increase greenhouse gas emissions.
    cite: AM0018 v03, applicability
  saved_steam_not_vented:
    statement: The saved steam is neither vented nor sent to a use that fossil fuel alone served before.
    cite: AM0018 v03 step 13
  turbine_output_steady:
    statement: The turbine's output is relatively constant.
    cite: AM0018 v03 footnote 16
    when: {steam_supply: turbine_in_project}
  no_leakage:
    statement: The project causes no leakage emissions.
    cite: AM0018 v03, leakage
  nameplate_verified:
    statement: >-
      Each nameplate capacity is verifiable, and the first is that of the plant in the baseline and when the project
      began. A later one reflects the highest production achieved, or the design after an expansion.
    cite: AM0018 v03 footnotes 2, 4 and 6
  production_not_seasonal:
    statement: Production shows little or no seasonal variation, or the baseline covers a whole year.
    cite: AM0018 v03 step 2
    when: {seasonal: false}
  no_unreported_modifications:
    statement: >-
      The project's own measures are unchanged. No retrofit affects steam use without an approved deviation, and no
      expansion by design was made other than on expanded_on.
    cite: AM0018 v03 footnote 5 and step 16, note 2
  curve_without_project:
    statement: The SSCR curve comes from runs without the project's modifications, or from the maker's latest specifications.
    cite: AM0018 v03 step 8, option 2
    when: {use_sscr_curve: true}
  expansion_run_without_project:
    statement: The project's modifications were disconnected during expansion_shifts, which cover any seasons that matter.
    cite: AM0018 v03 step 8, option 3
    when: {expanded_on: set}
  lifetime_covers_crediting:
    statement: The project replaced no equipment, or what it replaced could have run to the end of the crediting period.
    cite: AM0018 v03, lifetime of the project activity
    when: {remaining_lifetime_until: unset}
  baseline_scenario_still_valid:
    statement: The baseline was assessed again for this renewed period, with its data updated, and still holds.
    cite: AM0018 v03, second and third crediting periods
    when: {renewal: set}

rulings:
  am0018-representative:
    text: >-
      A shift belongs to the day on which it starts. It is representative if it is not partial and its production is
      within ±5 % of nameplate, ends included. A day's SSCR is Σ steam / Σ production of those shifts. An operating day
      has any production. It is out of range if it has no representative shift, or a shift with production and no steam
      figure.
  am0018-zero-steam:
    text: Production with zero steam is a failed meter, not a saving. Such a shift has no steam figure.
  am0018-batches:
    text: >-
      Where a batch takes over 24 h, or batches per day are not a whole number, each batch stands in for a day in every
      step. Its cap is one nameplate batch, and it takes the boiler data of the day on which it starts.
  am0018-baseline-length:
    text: >-
      A month is 28 days or more, from the first shift to the end of the last; a year is 365. At least half of
      those days must be logged. After an expansion of a seasonal plant, a month in various seasons is 60 logged days.
  am0018-baseline-outliers:
    text: >-
      The text both forbids more than 10 % of days out of range and says what to do then. Up to and including 10 % of
      operating days are left out of the mean. Above that, each takes the baseline's lowest daily SSCR and is included.
  am0018-project-outliers:
    text: >-
      A day out of range takes its month's highest daily SSCR, else its calendar year's. Above 10 % of a year's
      operating days, both sides together, this stands with a warning. A year is withheld if it has no representative
      day, or if the days with every full shift above the range alone exceed 10 %, which needs a re-verified nameplate.
  am0018-sscr-curve:
    text: >-
      The curve joins its points by straight lines. Beyond them it is the lower of the last line and the last point. It
      is read at a day's mean output in a shift. In a year with over 10 % of days at another rate, it gives the baseline
      SSCR of those days, and their own SSCR is that of their full shifts. A day with an allocated SSCR takes the lower
      of the curve and the mean. The curve does not lift the production cap, and ends with an expansion.
  am0018-reverified:
    text: >-
      At a re-verified nameplate, the baseline SSCR comes from the curve or the maker's figures. With neither, the year
      is withheld, since the old SSCR would credit economy of scale. Days below the re-verified range follow option 1,
      curve or not, and the curve is read for them at the nameplate. A day that is also within the baseline's range
      takes the lower of the curve and the mean.
  am0018-allocated-baseline:
    text: >-
      The text does not say which baseline goes with an allocated SSCR where the rate changes within a month. It is at
      most the highest baseline SSCR of the measured days of that month, or of that year where the year's SSCR is
      allocated. Otherwise a larger plant's SSCR would be compared with a smaller plant's baseline.
  am0018-production-cap:
    text: >-
      A day's production is that of all its shifts. Above 105 % of shifts_per_day × nameplate it counts as 100 %. A day
      worse than the baseline counts negative.
  am0018-expansion:
    text: >-
      Footnote 11 lifts the production cap to an expanded verified nameplate, and names only option 2. Option 3 lifts it
      too, since it re-verifies the nameplate and measures a new baseline.
  am0018-enthalpy:
    text: >-
      Eq. 13 defines blow-down heat and does not use it, so it is not used. Feed water has 4.1868 kJ/kg per °C, as the
      monitoring table says. η is the higher of the baseline's and the day's.
  am0018-saturated:
    text: >-
      A boiler whose log gives no steam temperature raises saturated vapour, as does one within 2 K of saturation. Where
      its other days have a temperature, a blank is a lost reading.
  am0018-several-boilers:
    text: >-
      The text does not say whether efficiencies are compared before or after the boilers are pooled. Each boiler takes
      the higher of its baseline's and its day's, and then they are pooled: enthalpy is weighted by steam, and
      efficiency is their total heat over their total fuel.
  am0018-load-gap:
    text: >-
      A day without 24 hours of every boiler's load, or on which a boiler raised steam and has no load under its name,
      has no value from the curve. It takes 100 % if it saves steam, and its own measured efficiency if it does not.
  am0018-boiler-gap:
    text: >-
      A day without complete boiler data earns nothing, and withholds the year if it is worse than the baseline. A day
      with fewer fuels than usual is incomplete if its fuel energy is below that of every usual day, or if nine days of
      ten have more and its other fuels did not make up for the absent one. That does not apply where no absent fuel
      could have lowered the credit. A year is withheld if, on over a tenth of its days, a cleaner fuel that has
      properties has no row and the fuel logged could not have raised the process's steam.
  am0018-turbine:
    status: reconstructed
    text: >-
      Eq. 8 is lost, and its legend says consumed where step 13 says generated. With EG generated: where EG / P has
      fallen, EC is the larger of (EG_BL / P_BL − EG_y / P_y) × P_y and step 13's EG_BL − EG_y; otherwise it is 0.
  am0018-turbine-balance:
    text: >-
      The fall in steam into the turbine, less other processes' steam and per unit of production, must reach the steam
      saved, over each year's representative days. Eq. 12 values both at the boiler's enthalpy, so masses are compared.
      Where the curve moves the process's baseline SSCR, it moves the turbine's by as much. A shift that lacks one of
      the three meters has no steam figure.
  am0018-additional-steam:
    text: >-
      The year's additional steam takes the mean, weighted by production, of the days' CO2 per tonne of steam. That uses
      the measured efficiency, since a higher one would lower project emissions. Every operating day then needs its
      boiler data.
  am0018-lifetime:
    text: Days after the replaced equipment's lifetime count as zero. Project emissions still count in full.
  am0018-presentation:
    text: The text gives reductions directly. baseline_t is Σ ER_D, and project_t is PE_EC + PE_FC.
