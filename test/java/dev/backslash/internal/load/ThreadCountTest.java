package dev.backslash.internal.load;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ThreadCountTest {
    @Test
    void aVariableLowersTheCountButDoesNotRaiseIt() {
        assertEquals(8, ThreadCount.initial(Map.of(), 8));
        assertEquals(3, ThreadCount.initial(Map.of("OPENBLAS_NUM_THREADS", "3", "OMP_NUM_THREADS", "2"), 8));
        assertEquals(4, ThreadCount.initial(Map.of("OMP_NUM_THREADS", "4,2"), 8));
        assertEquals(8, ThreadCount.initial(Map.of("GOTO_NUM_THREADS", "99999999999"), 8));
    }

    @Test
    void aVariableThatHoldsNoCountIsPassedOver() {
        for (String value : new String[] {"", "0", "-1", "many"}) {
            assertEquals(2, ThreadCount.initial(Map.of("OPENBLAS_NUM_THREADS", value, "OMP_NUM_THREADS", "2"), 8));
        }
    }
}
