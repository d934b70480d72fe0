-- title: The years for which each existing plant needs data
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-lowest-intensity, vm0002-history
-- filters: calendar
-- note: The historical years, the crediting years, and those between them that count.
-- condensate_option: ; nullable
-- assumed_fuel: The fuel that stands for the logged mix. A history that measures fuel keeps its own; nullable
-- is_history: It is a historical year
-- is_new: The equipment counts as new; ruling vm0002-new-equipment
-- fault_year: The year on which a fault in this year's data falls; ruling vm0002-late-customer
select
    plants.project_id, calendar.year, plants.customer, plants.carrier,
    plants.baseline_option, plants.method, plants.is_from_steam, plants.is_net, plants.efficiency,
    plants.condensate_option, plants.is_design_difference,
    calendar.year <= plants.history_until as is_history,
    not is_history and calendar.year >= plants.new_from as is_new,
    case when not (is_history and plants.method = 'fuel') then plants.assumed_fuel end as assumed_fuel,
    greatest(calendar.year, coalesce(plants.late_from, 0)) as fault_year
from {{ ref('vm0002_plants') }} as plants
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('calendar') }} as calendar on calendar.year between plants.first_year and plants.last_year
left join {{ ref('historical_years') }} as chosen
    on chosen.project_id = plants.project_id and chosen.year = calendar.year and chosen.customer = plants.customer
left join {{ ref('vm0002_interim_years') }} as interim
    on interim.project_id = plants.project_id and interim.year = calendar.year and interim.customer = plants.customer
    and interim.carrier = plants.carrier
where case
    when calendar.year <= plants.history_until then not plants.is_named or chosen.year is not null
    else coalesce(interim.is_counted, true)
end
