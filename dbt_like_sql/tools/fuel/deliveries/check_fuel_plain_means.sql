-- title: Samples that are averaged without weights, since no quantities are given, agree within 5 %
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel
-- ruling: tool03-plain-mean
-- check: fuel-samples-unweighted
-- severity: warning
-- filters: given
-- message: The samples of '{fuel}' in {year} differ by {spread:.1%}, and their plain mean counts. To weight them by delivery,
--   give each row of fuel_properties the `quantity` that it stands for.
-- subject: {fuel}
-- spread: [fraction] How far the highest calorific value or CO2 factor lies above the lowest
select
    fuels.project_id,
    fuels.year,
    fuels.fuel,
    fuels.file,
    fuels.line,
    greatest(
        coalesce(max(given.ncv_high) / min(given.ncv_high), 1),
        coalesce(max(given.co2_high_t_gj) / nullif(min(given.co2_high_t_gj), 0), 1)
    ) - 1 as spread,
    spread <= 0.05 * (1 + 0.000000001) as passed
from {{ ref('check_fuel_deliveries') }} as fuels
join {{ ref('fuel_rows') }} as given using (project_id, year, fuel)
where fuels.samples > 1 and not fuels.is_weighted
group by fuels.project_id, fuels.year, fuels.fuel, fuels.file, fuels.line
