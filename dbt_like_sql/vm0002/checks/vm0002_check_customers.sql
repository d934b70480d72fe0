-- title: Each customer's options fit together
-- cite: VM0002, baseline emissions from heat generation and monitoring procedures
-- grain: project_id, row_id
-- check: customer-options
-- voids: vm0002_plants
-- message: The {carrier} of '{customer}' {problem}. Correct its row in the table customers.
-- subject: line {line}
-- year: The first year of a late customer's supply. For any other customer the fault concerns every year; nullable
-- problem: What is wrong; nullable
select
    chosen.project_id, chosen.row_id, plants.late_from as year, chosen.customer, chosen.carrier, chosen.file, chosen.line,
    case
        when known.carrier <> chosen.carrier then 'has option ' || chosen.baseline_option || ', which is for ' || known.carrier
        when chosen.baseline_option = 'I.B' and chosen.condensate_option is null
            then 'has option I.B, which needs a condensate_option (1a, 1b, 2a or 2b)'
        when chosen.baseline_option <> 'I.B' and chosen.condensate_option is not null
            then 'has a condensate_option, which only option I.B uses'
        when chosen.history_years not in (1, 2, 3) then 'needs a history_years of 1, 2 or 3'
        when chosen.history_years < 3 and coalesce(chosen.history_reason, '') = ''
            then 'has fewer than three historical years, which needs a history_reason with evidence that no more exist'
        when known.is_from_steam and chosen.assumed_fuel is not null
            then 'is made from steam, so its assumed_fuel belongs in the row of that steam'
    end as problem,
    problem is null as passed
from {{ ref('customers') }} as chosen
join {{ ref('vm0002_options') }} as known using (baseline_option)
left join {{ ref('vm0002_plant_list') }} as plants
    on plants.project_id = chosen.project_id and plants.customer = chosen.customer and plants.carrier = chosen.carrier
