-- title: Each CO2 factor beside the IPCC's bounds
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.4
-- grain: project_id, row_id
-- note: Biomass may be stated at zero, as inventories count it.
-- kind: What it is compared with
-- lowest: [t CO2/GJ] The lower bound, or without a known kind that of the fossil fuels with least carbon
-- highest: [t CO2/GJ] The upper bound, or without a known kind that of the fuels with most
-- typical: [t CO2/GJ] The default, or without a known kind that of crude oil
-- is_known_kind: The IPCC's table has its kind
select
    given.project_id,
    given.row_id,
    given.year,
    given.fuel,
    given.file,
    given.line,
    factors.co2_high_t_gj as co2_t_gj,
    ipcc.kind is not null as is_known_kind,
    coalesce(ipcc.kind, 'a fossil fuel') as kind,
    coalesce(ipcc.co2_t_gj, 0.0733) as typical,
    coalesce(ipcc.co2_low_t_gj, 0.037) as lowest,
    coalesce(ipcc.co2_high_t_gj, 0.308) as highest
from {{ ref('fuel_rows') }} as given
join {{ ref('fuel_row_factors') }} as factors using (project_id, row_id)
left join {{ ref('ipcc_fuels') }} as ipcc on ipcc.kind = given.kind
where factors.unit = 'GJ' and factors.co2_high_t_gj is not null
    and not coalesce(ipcc.family = 'biomass' and factors.co2_high_t_gj = 0, false)
