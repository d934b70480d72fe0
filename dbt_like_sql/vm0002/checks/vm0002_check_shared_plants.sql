-- title: Customers share a plant's cap where both their histories and the project say so
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier, other_customer, other_carrier
-- ruling: vm0002-heat-cap
-- check: shared-plant
-- severity: warning
-- message: '{customer}' and '{other_customer}' share one cap for {carrier}, {problem}.
-- subject: '{customer}' and '{other_customer}'
-- problem: What is in doubt; nullable
select
    sharers.project_id, sharers.customer, sharers.carrier, sharers.other_customer, sharers.other_carrier,
    case
        when not sharers.is_renewed_alike
            then 'but not the year of new equipment. In the table customers, give both one new_equipment_on and lifetime, or a `plant` each'
        when not sharers.is_named and not sharers.is_identical
            then 'because their histories agree in all years but one. Correct that year in customer_heat, or give them a `plant` each '
                || 'in the table customers'
        when not sharers.is_named
            then 'because their histories are identical. In the table customers, give them one `plant` to confirm that, or one each'
        when not sharers.is_identical
            then 'as they name one `plant`, but their histories differ. Give the plant''s whole output for each in customer_heat'
    end as problem,
    problem is null as passed
from {{ ref('vm0002_plant_sharers') }} as sharers
where sharers.customer < sharers.other_customer and sharers.carrier = sharers.other_carrier
