-- title: Named historical years are before the project, and as many as the history needs
-- cite: VM0002, monitoring procedures
-- grain: project_id, customer, carrier
-- ruling: vm0002-history
-- check: historical-years
-- voids: vm0002_plants
-- message: The table historical_years {problem}.
-- subject: '{customer}'
-- year: The first year of a late customer's supply. For any other customer the fault concerns every year; nullable
-- problem: What is wrong; nullable
select
    history.project_id, plants.late_from as year, history.customer, coalesce(plants.carrier, '') as carrier,
    history.file, history.line,
    case
        when count(made.row_id) = 0 then 'names ''' || history.customer || ''', of whom customer_heat has no row. Correct the name'
        when history.last_year >= year(projects.project_start)
            then 'names ' || history.last_year || ', which is not before the year in which the project started'
        when history.years <> coalesce(chosen.history_years, 3) and plants.carrier is not null
            then 'names ' || history.years || ' years for ''' || history.customer || '''. Name three, or for fewer give that '
                || 'number as history_years, with a history_reason, in each of its rows in the table customers'
    end as problem,
    problem is null as passed
from {{ ref('vm0002_named_histories') }} as history
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('vm0002_plant_list') }} as plants using (project_id, customer)
left join {{ ref('customers') }} as chosen
    on chosen.project_id = plants.project_id and chosen.customer = plants.customer and chosen.carrier = plants.carrier
left join {{ ref('customer_heat') }} as made on made.project_id = history.project_id and made.customer = history.customer
group by
    history.project_id, history.customer, history.last_year, history.years, history.file, history.line,
    plants.late_from, plants.carrier, projects.project_start, chosen.history_years
