-- title: Boiler fuel that left too little heat in the log
-- cite: AM0058 v02, monitoring of Q_HOB,y
-- grain: project_id, year
-- ruling: am0058-cross-check
-- filters: equipment
-- note: The methodology's appendix knows no boiler below 45 %.
-- shortfall_gj: [GJ] Fuel energy less heat, in the months in which a boiler shows less than that
select
    months.project_id,
    months.year,
    sum(case when months.output_gj < months.fuel_gj * 0.45 then months.fuel_gj - months.output_gj else 0 end) as shortfall_gj
from {{ ref('fuel_month_balances') }} as months
join {{ ref('am0058_equipment') }} as equipment using (project_id, equipment)
where equipment.kind = 'boiler' and months.is_aligned
group by all
