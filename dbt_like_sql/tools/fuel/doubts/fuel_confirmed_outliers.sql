-- title: The outliers of fuel and output that the month's energy balance confirms
-- cite: heatledger, doubts
-- grain: project_id, table_name, field, row_id
-- adds_to: confirmed_outliers
-- filters: months
-- note: One unit may stop while another carries on, and a cold month may stand alone. Fuel is confirmed if the output
--   needs less than half of what seems to be missing, and that is enough to show in the balance.
select outliers.project_id, outliers.table_name, outliers.field, outliers.row_id
from {{ ref('log_outliers') }} as outliers
left join {{ ref('fuel') }} as fuel
    on outliers.table_name = 'fuel' and fuel.project_id = outliers.project_id and fuel.row_id = outliers.row_id
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = fuel.project_id and factors.year = fuel.year and factors.fuel = fuel.fuel
    and factors.unit = fuel.quantity_unit
join {{ ref('fuel_month_neighbours') }} as months
    on months.project_id = outliers.project_id and months.year = outliers.year and months.month = month(outliers.time)
where outliers.reason = 'series' and case
    when outliers.table_name = 'fuel' then
        months.equipment in ('', fuel.equipment)
        and (outliers.suggested - outliers.stated) * factors.ncv_high > 0.05 * months.fuel_gj
        and months.output_gj / months.adjacent_efficiency - months.fuel_gj
            < (outliers.suggested - outliers.stated) * factors.ncv_high / 2
    else
        outliers.is_output and months.equipment = '' and outliers.hours >= 28 * 24 and outliers.stated < 7 * outliers.suggested
        and months.output_gj <= months.fuel_gj * months.adjacent_efficiency * 1.25
end
group by all
