package io.steamlens.analytics.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CheckpointTest {
    private static final byte[] SAVED = Checkpoint.save(state -> {
        state.part("tank", tank -> {
            tank.field("level", 1.5);
            tank.list("levels", new double[] {1, Double.NaN});
            tank.part("cycle", cycle -> cycle.field("start", Long.MIN_VALUE));
            tank.field("note", "täysi");
        });
        state.field("falling", true);
    });

    @Test
    void fieldsMayBeAddedDroppedAndReorderedAtAnyDepth() {
        List<Object> found = new ArrayList<>();
        Checkpoint.restore(SAVED, state -> {
            found.add(state.field("falling", false));
            state.part("pump", pump -> found.add("never saved"));
            state.part("tank", tank -> {
                tank.part("cycle", cycle -> found.addAll(List.of(cycle.field("added", 7.0), cycle.field("start", 0L))));
                found.addAll(List.of(tank.field("note", ""), Arrays.toString(tank.list("levels", new double[0]))));
            });
        });
        assertThat(found).containsExactly(true, 7.0, Long.MIN_VALUE, "täysi", "[1.0, NaN]");
    }

    @Test
    void aPartKnowsAnOlderVersionAndRefusesANewerOne() {
        List<Integer> versions = new ArrayList<>();
        Stateful second = state -> state.part("tank", tank -> versions.add(tank.version(2)));
        Checkpoint.restore(SAVED, second);
        byte[] newer = Checkpoint.save(second);
        assertThat(versions).containsExactly(1, 2);
        assertThatThrownBy(() ->
                        Checkpoint.restore(newer, state -> state.part("tank", tank -> tank.field("level", 0.0))))
                .hasMessageContaining("tank is from a newer release");
    }

    @Test
    void aFieldThatHasChangedItsTypeIsNamed() {
        assertThatThrownBy(() ->
                        Checkpoint.restore(SAVED, state -> state.part("tank", tank -> tank.field("level", 0L))))
                .hasMessageContaining("tank/level is of the wrong type");
    }

    @Property(seed = "5", tries = 500)
    void anyDamageIsRefusedBeforeAFieldIsRestored(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] damaged = Arrays.copyOf(SAVED, random.nextBoolean() ? SAVED.length : 1 + random.nextInt(SAVED.length));
        damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
        assertThatThrownBy(() -> Checkpoint.restore(damaged, state -> {})).isInstanceOf(BadCheckpointException.class);
    }

    /** With a checksum that fits, only the bounds on each count stand in the way. */
    @Test
    void nonsenseUnderAGoodChecksumEndsCleanly() {
        Random random = new Random(6);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] damaged = SAVED.clone();
            int end = damaged.length - Integer.BYTES;
            random.ints(3, Integer.BYTES, end).forEach(at -> damaged[at] = (byte) random.nextInt());
            CRC32 sum = new CRC32();
            sum.update(damaged, 0, end);
            ByteBuffer.wrap(damaged).putInt(end, (int) sum.getValue());
            try {
                Checkpoint.restore(damaged, state -> {});
            } catch (BadCheckpointException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 4999);
    }
}
