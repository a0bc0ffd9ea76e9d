package io.steamlens.service.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.checkpoint.BadCheckpointException;
import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Format1;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On the store of format 1 that release e3c82b9 wrote. */
class MigrationTest {
    private final Release release = new Release(Release.ALL.resolve("e3c82b9"));

    @TempDir
    Path folder;

    private String sql(String statement) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("plant.db") + "?busy_timeout=0");
                Statement run = connection.createStatement()) {
            if (!run.execute(statement)) {
                return "";
            }
            try (ResultSet row = run.getResultSet()) {
                return row.next() ? row.getString(1) : "";
            }
        }
    }

    private String state() throws SQLException {
        return sql(
                "SELECT (SELECT user_version FROM pragma_user_version) || group_concat(name || hex(data)) FROM (SELECT * FROM state ORDER BY name)");
    }

    /** A trigger spills the migration's changes to disk and then holds it up for ever, with the old state deleted. */
    @NeedsServers
    @Test
    void aMigrationThatIsKilledHalfWayLosesNothing() throws IOException, SQLException {
        PlantFile file = release.unpackInto(folder);
        String before = state();
        sql("CREATE TABLE ballast (data BLOB)");
        sql("""
                CREATE TRIGGER stall BEFORE INSERT ON state WHEN NEW.name = 'checkpoint' BEGIN
                  INSERT INTO ballast VALUES (randomblob(20000000));
                  SELECT count(*) FROM (WITH RECURSIVE endless (n) AS (SELECT 1 UNION ALL SELECT n FROM endless) SELECT n FROM endless);
                END""");
        try (Child unused = Child.steamlens(
                folder.resolve("log"), "replay", file.path(), folder.resolve("samples.csv.gz"), "--to-store")) {
            Child.eventually(
                    () -> assertThat(Files.size(folder.resolve("plant.db-wal"))).isGreaterThan(10_000_000));
        }
        assertThat(state()).startsWith("1").isEqualTo(before);
        sql("DROP TRIGGER stall");
        try (Store store = Store.open(file.storePath(), file.plant().name(), file.store())) {
            assertThat(Release.contents(store)).isEqualTo(release.lines("store.txt"));
            release.monitor(file, store, Release.UPGRADE, Release.END);
            assertThat(Release.alerts(store, false)).isEqualTo(release.lines("alerts-after.txt"));
        }
        assertThat(state()).startsWith("3");
    }

    @Test
    void aStoreWhoseStateIsCutShortIsRefusedAndLeftAsItIs() throws IOException, SQLException {
        PlantFile file = release.unpackInto(folder);
        sql("UPDATE state SET data = substr(data, 1, 3001) WHERE name = 'engine'");
        String before = state();
        assertThat(Cli.refusal("replay", file.path(), folder.resolve("samples.csv.gz"), "--to-store"))
                .contains("plant.db: its saved state is damaged", "Put back a backup. The file is unchanged.");
        assertThat(state()).isEqualTo(before);
    }

    @Test
    void damageAnywhereInTheOldStateIsRefusedOrReadToItsEnd() throws IOException, SQLException {
        release.unpackInto(folder);
        byte[] whole = HexFormat.of().parseHex(sql("SELECT hex(data) FROM state WHERE name = 'engine'"));
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
            try {
                Checkpoint.restore(
                        Format1.ofStore(damaged, new byte[0]),
                        state -> assertThat(state.savedNames()).contains("engine"));
            } catch (BadCheckpointException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1900);
    }
}
