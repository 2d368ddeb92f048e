package parallel

import "sync/atomic"

var (
	// invitations is buffered so that a worker still on its way back from one
	// loop does not miss the next.
	invitations = make(chan *loop, 256)
	workerCount atomic.Int64
)

// invite asks for count workers to join l, starting any that do not exist yet.
// It never blocks.
func invite(l *loop, count int) {
	for have := workerCount.Load(); have < int64(count); have = workerCount.Load() {
		if workerCount.CompareAndSwap(have, have+1) {
			go serve()
		}
	}
	for range count {
		select {
		case invitations <- l:
		default:
			return
		}
	}
}

func serve() {
	for l := range invitations {
		l.work()
	}
}
