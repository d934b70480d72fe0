-- title: Which year gave the lowest intensity
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-lowest-intensity
-- lowest_year: The first year with the lowest intensity to date
select
    best.project_id, best.year, best.customer, best.carrier, best.lowest_intensity,
    min(case when earlier.intensity <= best.lowest_intensity then earlier.year end) as lowest_year
from {{ ref('vm0002_best_to_date') }} as best
join {{ ref('vm0002_plant_performance') }} as earlier
    on earlier.project_id = best.project_id and earlier.customer = best.customer and earlier.carrier = best.carrier
    and earlier.year <= best.year
where best.lowest_intensity is not null
group by all
