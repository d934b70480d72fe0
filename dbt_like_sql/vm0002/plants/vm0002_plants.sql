-- title: The options of each customer and carrier
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier
-- ruling: vm0002-per-customer
-- is_net: Heat counts net of the return; ruling vm0002-return-heat
-- efficiency: η_BL [fraction] As stated, or the default of 100 %
-- condensate_option: ; nullable
-- assumed_fuel: ; nullable
-- is_design_difference: Eq. 17 takes the design temperature difference on both sides
-- plant: The name that the project gives the existing plant; nullable
-- late_from: ; nullable
-- is_named: The project names its historical years
-- first_year: The first historical year; ruling vm0002-history
-- history_until: The last historical year; ruling vm0002-history
-- own_expiry: The first year that is past this equipment's own lifetime; ruling vm0002-boiler-life
-- expired_from: The first year that is past any stated lifetime, or 9000; ruling vm0002-lifetime
-- new_from: The first year with new equipment, or 9000; ruling vm0002-new-equipment
select
    plants.project_id, plants.customer, plants.carrier, plants.late_from, plants.last_year,
    known.baseline_option, known.method, known.is_from_steam, chosen.condensate_option, chosen.assumed_fuel,
    known.is_net or metered.customer is not null as is_net,
    coalesce(chosen.efficiency, 1) as efficiency,
    coalesce(chosen.temperature_difference = 'design', false) as is_design_difference,
    nullif(lower(chosen.plant), '') as plant,
    history.customer is not null as is_named,
    coalesce(history.first_year, year(projects.project_start) - coalesce(chosen.history_years, 3)) as first_year,
    coalesce(history.last_year, year(projects.project_start) - 1) as history_until,
    case
        when chosen.lifetime_until is null then year(coalesce(chosen.commissioned_on, make_date(9000, 1, 1))) + 25
        else year(coalesce(chosen.lifetime_until, make_date(9000, 1, 1)) + 1)
    end as own_expiry,
    least(
        own_expiry,
        case when known.is_from_steam then 9000 else year(coalesce(settings.remaining_lifetime_until, make_date(9000, 1, 1)) + 1) end
    ) as expired_from,
    least(expired_from, year(coalesce(chosen.new_equipment_on, make_date(9000, 1, 1)))) as new_from
from {{ ref('vm0002_plant_list') }} as plants
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('customers') }} as chosen using (project_id, customer, carrier)
left join {{ ref('vm0002_metered_plants') }} as metered using (project_id, customer, carrier)
left join {{ ref('vm0002_named_histories') }} as history using (project_id, customer)
join {{ ref('vm0002_options') }} as known on known.baseline_option = coalesce(chosen.baseline_option, plants.default_option)
