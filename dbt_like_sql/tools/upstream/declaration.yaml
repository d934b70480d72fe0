# A methodology that uses this tool adds rows to two collections, only for the years in which leakage is computed:
#
#   upstream_years   grain: project_id, year
#     grid_ch4_t       upstream methane of the displaced grid electricity, in t CH4; 0.0 if there is none
#   upstream_fuels   grain: project_id, year, role, source, fuel, properties_year
#     role             'project' for fuel burnt, 'baseline' for fuel displaced
#     source           any text that keeps the grain unique, such as the equipment
#     fuel             its name in fuel_properties
#     properties_year  the year whose row of fuel_properties describes it
#     energy_gj        its net energy
#
# `upstream_leakage` then has a row for each row of `upstream_years`, with `methane_t`, `lng_t` and their sum
# `upstream_t`. Of the baseline's fuels only coal and oil offset. A year that lacks gwp_ch4 or a factor is withheld
# and set aside, so a left join to `upstream_leakage` is safe. Other years need none of these parameters.
name: upstream
kind: tool
title: Upstream methane and LNG
uses: [fuel]

parameters:
  gwp_ch4:
    title: Global warming potential of methane, such as 21 (IPCC SAR), 25 (AR4) or 28 (AR5)
    cite: VM0002, fugitive methane emissions
    symbol: GWP_CH4
    above: 0
    max: 150
    optional: true
  upstream_region:
    title: >-
      The region whose default for upstream methane applies to the gas. Setting it lets a fuel without upstream_ch4 take
      the default. A recent system built to international standards may take usa_canada
    cite: VM0002 Table 2
    type: text
    choices: [usa_canada, eastern_europe_former_ussr, western_europe, elsewhere]
    optional: true
  coal_mining:
    title: How the coal is mined, for its default factor. Left out, the one that credits less counts
    cite: VM0002 Table 2
    type: text
    choices: [underground, surface]
    optional: true
    when: {upstream_region: set}
  lng:
    title: Whether the project's gas arrives as liquefied natural gas (LNG), which adds leakage
    cite: VM0002, CO2 emissions from LNG
    type: boolean
    default: false
  lng_factor:
    title: CO2 from liquefying, shipping and regasifying LNG, for each unit of the gas's energy
    cite: VM0002, CO2 emissions from LNG
    symbol: EF_CO2,upstream,LNG
    unit: t/GJ
    min: 0
    max: 0.1
    default: 6 t/TJ

rulings:
  vm0002-upstream:
    text: >-
      Eq. 27 gives baseline fuels the factor of gas, eq. 28 multiplies m³ by t/TJ, and negative leakage is not addressed.
      Each fuel takes its own factor, and of the baseline's fuels only coal and oil offset. Eq. 27 is not less than 0.
      Eq. 28 uses the energy of the gas. Under VM0002, baseline fuel energy is credited heat × the lowest intensity to
      date (the design intensity where none is measured), in the mix of the latest year that burnt any, and the grid's
      share is generation × grid_upstream_ch4.
  upstream-defaults:
    status: unconfirmed
    text: >-
      VM0002's Table 2 is lost, so the defaults are those that secondary sources give for AM0029. They apply only where
      the project sets upstream_region, and only to a fuel that states upstream_ch4 in no year, so that a blank cell
      cannot bring in a kinder figure. A fuel of unknown kind offsets nothing, and counts as gas for LNG.
