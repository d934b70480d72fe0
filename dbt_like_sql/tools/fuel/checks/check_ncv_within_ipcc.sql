-- title: Calorific values lie within the IPCC's bounds
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.2
-- grain: project_id, row_id
-- check: ncv-outside-ipcc
-- severity: warning
-- section: quality
-- suspects: fuel_properties.ncv * scale by row_id
-- message: The ncv of '{fuel}' is {observed} GJ/t, outside the IPCC's {lowest} to {highest} for {kind}. Check its unit,
--   and that it is net and not gross.
-- subject: line {line}
-- suggested: The nearer bound if the value is within a tenth of it, else the default
-- scale: The same as a factor, for a value by volume
select
    given.project_id,
    given.row_id,
    given.year,
    given.fuel,
    given.kind,
    given.file,
    given.line,
    factors.ncv_high as observed,
    ipcc.ncv_low_gj_t as lowest,
    ipcc.ncv_high_gj_t as highest,
    case when observed between lowest / 1.1 and highest * 1.1 then least(greatest(observed, lowest), highest) else ipcc.ncv_gj_t end as suggested,
    suggested / observed as scale
from {{ ref('fuel_rows') }} as given
join {{ ref('fuel_row_factors') }} as factors using (project_id, row_id)
left join {{ ref('ipcc_fuels') }} as ipcc on ipcc.kind = given.kind
where factors.unit = 't' and factors.ncv_high is not null and ipcc.kind is not null
