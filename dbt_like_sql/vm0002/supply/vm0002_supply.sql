-- title: Heat supplied to each customer in a year
-- cite: VM0002, monitoring of SC and HWC
-- grain: project_id, year, customer, carrier
-- filters: plants
-- supplied_gj: SC or HWC [GJ] Heat supplied; ruling vm0002-return-heat
-- known_hours: [h] Hours whose heat is known
-- unknown_hours: [h] The other hours. An irregular log shows no lost row, so all of its hours are unknown
-- has_gap: Part of the year is unknown, beyond the hour of a change of clocks
-- most_gj: [GJ] The supply with its gaps at twice the highest rate. Unknown if they exceed a tenth of the time; ruling
--   vm0002-supply-gap; nullable
-- difference_k: ΔT_P [K] Mean supply less return temperature, by mass; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier, years.year_share,
    coalesce(
        sum(case when plants.is_net then months.net_gj else months.gross_gj end) filter (where months.month is not null), 0
    ) as supplied_gj,
    coalesce(
        sum(case when plants.is_net then months.net_hours else months.gross_hours end) filter (where months.month is not null), 0
    ) as known_hours,
    years.days * 24 - known_hours as unknown_hours,
    unknown_hours > 1.5 as has_gap,
    case when unknown_hours <= years.days * 2.4 then supplied_gj + unknown_hours * 2 * max(months.peak_gj_h) end as most_gj,
    sum(coalesce(months.difference_t_k, 0)) / nullif(sum(coalesce(months.net_mass_t, 0)), 0) as difference_k
from {{ ref('project_years') }} as years
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year)
left join {{ ref('vm0002_supply_months') }} as months using (project_id, year, customer, carrier)
group by plants.project_id, plants.year, plants.customer, plants.carrier, years.year_share, years.days
