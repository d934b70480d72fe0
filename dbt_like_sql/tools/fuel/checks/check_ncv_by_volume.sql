-- title: Calorific values by volume are usual for natural gas and liquid oils
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.2
-- grain: project_id, row_id
-- check: ncv-unusual-by-volume
-- severity: warning
-- section: quality
-- note: The IPCC's bounds are by mass. They are taken at 0.55 to 1.05 kg/m3 for natural gas, and at 0.6 to 1.1 t/m3 for
--   oils that cannot be metered as vapour. A row with its own density is judged by mass instead.
-- suspects: fuel_properties.ncv = suggested by row_id
-- message: The ncv of '{fuel}' is {observed} {ncv_unit}, outside the usual {lowest:.3g} to {highest:.3g} for {kind}. Check the
--   number and its unit. If they are right, give the fuel's density.
-- subject: line {line}
-- lowest: The IPCC's lower bound at the lowest usual density
-- highest: The IPCC's upper bound at the highest usual density
-- suggested: The nearer bound if the value is within a tenth of it, else their middle
select
    given.project_id, given.row_id, given.year, given.fuel, given.kind, given.ncv_unit, given.file, given.line,
    given.ncv_high as observed,
    ipcc.ncv_low_gj_t * case when given.family = 'gas' then 0.00055 else 0.6 end as lowest,
    ipcc.ncv_high_gj_t * case when given.family = 'gas' then 0.00105 else 1.1 end as highest,
    case when observed between lowest / 1.1 and highest * 1.1 then least(greatest(observed, lowest), highest) else (lowest + highest) / 2 end as suggested
from {{ ref('fuel_rows') }} as given
join {{ ref('fuel_row_factors') }} as factors using (project_id, row_id)
left join {{ ref('ipcc_fuels') }} as ipcc on ipcc.kind = given.kind
where factors.unit = 't' and factors.ncv_high is null and given.ncv_high is not null
    and given.family in ('gas', 'oil') and given.kind not in ('lpg', 'ethane', 'natural_gas_liquids')
