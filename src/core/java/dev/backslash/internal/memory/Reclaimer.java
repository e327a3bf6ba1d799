package dev.backslash.internal.memory;

import static dev.backslash.bindings.Guards.backslash_trim;

import dev.backslash.internal.load.MachineMemory;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Frees native memory whose owner has become unreachable. The collector cannot see native memory, so this asks for a
 * collection when that has grown by more than an allowance. Unlike a {@code Cleaner}, it lets the allocating thread do the
 * freeing, so allocation cannot outrun it.
 */
public final class Reclaimer {
    private static final long LEAST_ALLOWANCE = 256L << 20;
    private static final long IDLE_MILLISECONDS = 5000;

    private static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();
    private static final Set<Registration> REGISTERED = ConcurrentHashMap.newKeySet();
    private static final ReentrantLock COLLECTING = new ReentrantLock();
    private static final AtomicBoolean ACTIVE = new AtomicBoolean();

    /** The least that was live since the last collection. */
    private static volatile long baseline;

    private static volatile long heapInUse;

    @SuppressWarnings("unused") // written so that the allocation is not optimised away
    private static volatile byte @Nullable [] garbage;

    static {
        Thread.ofPlatform()
                .name("backslash-reclaimer")
                .daemon()
                .inheritInheritableThreadLocals(false)
                .start(Reclaimer::work);
    }

    private Reclaimer() {}

    /** A release that runs once: when asked to, or after its owner has become unreachable. */
    public static final class Registration extends PhantomReference<Object> {
        private final Runnable release;

        private Registration(Object owner, Runnable release) {
            super(owner, QUEUE);
            this.release = release;
        }

        public void release() {
            if (REGISTERED.remove(this)) {
                clear();
                release.run();
            }
        }
    }

    /** The release must not refer to the owner. */
    public static Registration register(Object owner, Runnable release) {
        try {
            Registration registration = new Registration(owner, release);
            REGISTERED.add(registration);
            return registration;
        } finally {
            Reference.reachabilityFence(owner);
        }
    }

    static void beforeAllocating(long bytes) {
        if (!ACTIVE.getPlain()) {
            ACTIVE.set(true);
        }
        if (isDue(bytes)) {
            whileCollecting(() -> {
                releaseQueued();
                if (isDue(bytes)) {
                    collect();
                    baseline = NativeHeap.liveBytes() + bytes;
                }
            });
        }
    }

    /** The allowance grows with what is live, on the heap too, so the cost of collecting stays in proportion. */
    private static boolean isDue(long bytes) {
        long live = NativeHeap.liveBytes();
        long floor = baseline;
        if (live < floor) {
            floor = live;
            baseline = live;
        }
        long wanted = Math.max(LEAST_ALLOWANCE, Math.max(floor / 2, heapInUse));
        long affordable = Math.max((MachineMemory.limit() - floor) / 4, 16 << 20);
        // Garbage cannot exceed what is live, so a large first request is no reason to collect.
        return Math.min(live + bytes - floor, 2 * live) > Math.min(wanted, affordable);
    }

    /** Frees all that is unreachable now. */
    public static void collect() {
        WeakReference<Object> witness = new WeakReference<>(new Object());
        System.gc();
        // With explicit collections disabled, only filling the young generation brings one about.
        Runtime runtime = Runtime.getRuntime();
        for (long room = runtime.maxMemory() / 2; room > 0 && !witness.refersTo(null); room -= 1 << 16) {
            garbage = new byte[1 << 16];
        }
        garbage = null;
        heapInUse = runtime.totalMemory() - runtime.freeMemory();
        whileCollecting(() -> {
            for (Registration registration : REGISTERED) {
                if (registration.refersTo(null)) {
                    registration.release();
                }
            }
        });
    }

    /** One thread frees at a time, so that {@link #collect} does not return while another is half way through a block. */
    private static void whileCollecting(Runnable work) {
        COLLECTING.lock();
        try {
            work.run();
        } finally {
            COLLECTING.unlock();
        }
    }

    private static void releaseQueued() {
        while (QUEUE.poll() instanceof Registration registration) {
            registration.release();
        }
    }

    private static void work() {
        while (true) {
            try {
                if (QUEUE.remove(IDLE_MILLISECONDS) instanceof Registration registration) {
                    whileCollecting(registration::release);
                } else if (!ACTIVE.getAndSet(false)) {
                    backslash_trim();
                }
            } catch (InterruptedException e) {
                return; // allocating threads still release what is queued
            }
        }
    }
}
