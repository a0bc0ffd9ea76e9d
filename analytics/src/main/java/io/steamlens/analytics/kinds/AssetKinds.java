package io.steamlens.analytics.kinds;

import io.steamlens.analytics.kinds.balance.BalanceKind;
import io.steamlens.analytics.kinds.boiler.BoilerKind;
import io.steamlens.analytics.kinds.burner.BurnerKind;
import io.steamlens.analytics.kinds.circulation.CirculationKind;
import io.steamlens.analytics.kinds.condensate.ReturnKind;
import io.steamlens.analytics.kinds.deaerator.DeaeratorKind;
import io.steamlens.analytics.kinds.exchanger.ExchangerKind;
import io.steamlens.analytics.kinds.filter.FilterKind;
import io.steamlens.analytics.kinds.flash.FlashKind;
import io.steamlens.analytics.kinds.formula.FormulaKind;
import io.steamlens.analytics.kinds.limit.LimitKind;
import io.steamlens.analytics.kinds.line.LineKind;
import io.steamlens.analytics.kinds.meter.MeterKind;
import io.steamlens.analytics.kinds.network.NetworkKind;
import io.steamlens.analytics.kinds.pump.PumpKind;
import io.steamlens.analytics.kinds.redundant.RedundantKind;
import io.steamlens.analytics.kinds.tank.TankKind;
import io.steamlens.analytics.kinds.total.TotalKind;
import io.steamlens.analytics.kinds.turbine.TurbineKind;
import io.steamlens.analytics.kinds.valve.ValveKind;
import io.steamlens.analytics.kinds.vent.VentKind;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.plant.PlantReader;
import java.util.List;

/** The register of asset kinds. */
public final class AssetKinds {
    public static final List<AssetKind> ALL = List.of(
            LineKind.KIND,
            BalanceKind.KIND,
            ValveKind.KIND,
            ExchangerKind.KIND,
            TankKind.KIND,
            PumpKind.KIND,
            FilterKind.KIND,
            BoilerKind.KIND,
            TotalKind.KIND,
            ReturnKind.KIND,
            NetworkKind.KIND,
            CirculationKind.KIND,
            BurnerKind.KIND,
            LimitKind.KIND,
            FormulaKind.KIND,
            MeterKind.KIND,
            RedundantKind.KIND,
            TurbineKind.KIND,
            DeaeratorKind.KIND,
            FlashKind.KIND,
            VentKind.KIND);

    /** Reads plants that may have any of them. */
    public static final PlantReader READER = new PlantReader(ALL);

    private AssetKinds() {}
}
