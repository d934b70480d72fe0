-- title: Each fuel that has no row in a year, although the plant burnt it in the year beside it
-- cite: VM0002, fuel switching
-- grain: project_id, year, customer, carrier, fuel
-- filters: other, burnt
-- note: That is the last earlier year with fuel, or for the first such year, the next.
-- other_year: The year in which it was burnt
-- share: [fraction] Its share of that year's fuel energy
-- fall: [fraction] How far the intensity is below that year's, unless the plant then wasted half its fuel
-- could_raise: It is cleaner than what remains, so its loss would raise the CO2 factor
select
    years.project_id, years.year, years.customer, years.carrier, burnt.fuel, years.file, years.line,
    other.year as other_year,
    burnt.energy_gj / other.energy_gj as share,
    coalesce(case when other.intensity <= 2 then 1 - years.intensity / other.intensity end, 0) as fall,
    years.mix_counts and burnt.co2_t_gj < years.co2_t_gj as could_raise
from {{ ref('vm0002_burning_years') }} as years
join {{ ref('vm0002_burning_years') }} as other
    on other.project_id = years.project_id and other.customer = years.customer and other.carrier = years.carrier
    and other.year = coalesce(years.previous_year, years.next_year)
join {{ ref('vm0002_plant_fuels') }} as burnt
    on burnt.project_id = years.project_id and burnt.year = other.year and burnt.customer = years.customer
    and burnt.carrier = years.carrier and burnt.energy_gj > 0
left join {{ ref('vm0002_plant_fuels') }} as still
    on still.project_id = years.project_id and still.year = years.year and still.customer = years.customer
    and still.carrier = years.carrier and still.fuel = burnt.fuel
where still.fuel is null
