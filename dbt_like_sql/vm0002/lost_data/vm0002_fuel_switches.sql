-- title: Whether an existing plant burnt a fuel that it did not burn the year before, or in its first year, the year after
-- cite: VM0002, fuel switching
-- grain: project_id, year, customer, carrier
-- is_switch: It did
select
    years.project_id, years.year, years.customer, years.carrier,
    bool_or(fuels.energy_gj > 0 and coalesce(earlier.energy_gj, 0) = 0) as is_switch
from {{ ref('vm0002_burning_years') }} as years
join {{ ref('vm0002_plant_fuels') }} as fuels using (project_id, year, customer, carrier)
left join {{ ref('vm0002_plant_fuels') }} as earlier
    on earlier.project_id = years.project_id and earlier.year = coalesce(years.previous_year, years.next_year)
    and earlier.customer = years.customer and earlier.carrier = years.carrier and earlier.fuel = fuels.fuel
group by all
