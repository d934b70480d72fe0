-- title: No fuel of an existing plant has lost its row
-- cite: VM0002, fuel switching
-- grain: project_id, year, data_year, customer, carrier, fuel
-- ruling: vm0002-customer-rows
-- check: customer-fuel-row-missing
-- voids: vm0002_plant_performance
-- message: The {carrier} of '{customer}' burnt '{fuel}' in {other_year}, but customer_fuel has no row for it in {data_year}, and
--   {evidence}. Add one, with 0 if it was not burnt.
-- subject: '{customer}' {carrier} {fuel}
-- evidence: Why it cannot be taken for a fuel that was given up; nullable
select
    absent.project_id, plants.fault_year as year, absent.year as data_year, absent.customer, absent.carrier,
    absent.fuel, absent.other_year, absent.file, absent.line,
    case
        when switches.is_switch then null
        when absent.fall > greatest(absent.share / 2, case when absent.could_raise then 0.1 else 0.25 end)
            then 'the other fuels did not make up for it'
        when absent.could_raise then 'it is cleaner than the rest, so its loss would raise the credit'
    end as evidence,
    evidence is null as passed
from {{ ref('vm0002_absent_fuels') }} as absent
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_fuel_switches') }} as switches using (project_id, year, customer, carrier)
