package io.steamlens.service.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoredAlert;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SiteTest {
    @Test
    void theDemosHistoryHasEveryKindAndEachFaultAndNothingElse() {
        try (Demo demo = new Demo(Optional.empty(), Optional.empty());
                Store store = Store.read(demo.file().storePath(), "chemical-site")) {
            assertThat(demo.file().plant().assets()).map(AssetSpec::kind).containsAll(AssetKinds.ALL);
            assertThat(store.alerts().between(0, Long.MAX_VALUE, 100))
                    .map(StoredAlert::alert)
                    .filteredOn(alert -> alert.withdrawnFor().isEmpty())
                    .map(alert -> alert.asset() + " " + alert.condition())
                    .containsExactly(
                            "burner low-supply-pressure",
                            "feed-pump worn",
                            "lye-main high-pressure-loss",
                            "lye-plant high-pressure-loss",
                            "TT-301 frozen",
                            "boiler-house imbalance",
                            "PT-304 suspect",
                            "condensate-pump short-cycling");
        }
    }
}
