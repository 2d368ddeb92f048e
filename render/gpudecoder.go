package render

import (
	"cmp"
	"fmt"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

const groupSize = 64 // threads in a work group

// gpuDecoder runs the networks on the CPU and the rest of the decoder in compute
// shaders, each the twin of the Go function that it is named after.
type gpuDecoder struct {
	model      *latent.Model
	networks   *latent.Decoder
	rank       int
	padded     []float32 // one body's coefficients, each basis's padded to whole octets
	dispatches []dispatch

	// What the CPU supplies for each body.
	parts, coefficients, knuckles, motions, offsets buffer

	details []latent.Detail // whose offsets the device holds, by body
	mixed   []latent.Vec3   // one body's offsets

	perBody  map[buffer]int // bytes in each buffer that grows with the batch
	capacity int            // bodies
}

// dispatch runs a shader on a range of items of every body.
type dispatch struct {
	shader     shader
	first, end int
	buffers    []buffer // in the order of the shader's bindings
}

type shader struct {
	program
	name string
}

// newGPUDecoder returns a decoder that writes into f.
func newGPUDecoder(o *objects, model *latent.Model, f *figures) (*gpuDecoder, error) {
	w, reference, skin := model.Weights(), model.Reference(), model.SkinVertices()
	d := &gpuDecoder{
		model: model, networks: model.NewDecoder(), rank: w.Rank,
		padded: make([]float32, weights.PartCount*octets(w)*octet), mixed: make([]latent.Vec3, skin), perBody: map[buffer]int{},
	}
	batched := func(floats int) buffer {
		b := o.buffer()
		d.perBody[b] = 4 * floats
		return b
	}
	d.parts, d.coefficients, d.motions = batched(weights.PartCount*10), batched(len(d.padded)), batched(8)
	d.knuckles = batched(4 * (int(skeleton.BoneCount) - int(skeleton.JointCount)))
	d.offsets = batched(3 * skin)
	rotations := batched(4 * skin)
	thirds := [3]buffer{batched(3 * skin), batched(3 * skin), batched(3 * skin)}
	work, landmarks := batched(2*3*skin), batched(3*int(skeleton.LandmarkCount))

	slotStarts, slots := vertexSlots(w)
	defines := shaderConstants(model, len(slots))
	compile := func(name string) shader { return shader{o.program(defines, name+".comp"), name} }

	// f = W C + D, Eq. 7.
	differenceBasis, slotStartTable, slotTable := compile("difference_basis"), table(o, slotStarts), table(o, slots)
	for i, third := range thirds {
		d.add(differenceBasis, 0, skin, slotStartTable, slotTable, table(o, basisThird(w, i, len(slots))), d.coefficients, third)
	}
	d.add(compile("deform_vertices"), 0, skin, table(o, w.Skinning), d.parts, thirds[0], thirds[1], thirds[2], rotations)

	// A p = b, Eq. 6.
	d.add(compile("right_hand_side"), 0, skin, table(o, reference.Starts), table(o, reference.Spokes), thirds[0], thirds[1], thirds[2], work)
	solve, schedule := compile("solve"), reference.Laplacian.Schedule()
	rowStarts, rows, targets := table(o, schedule.Starts), table(o, entries(schedule.Cols, schedule.Values)), table(o, schedule.Targets)
	for _, pass := range schedule.Passes {
		d.add(solve, pass.First, pass.End, rowStarts, rows, targets, work)
	}

	// From the skin to the vertex buffers.
	d.add(compile("add_detail"), 0, skin, d.offsets, rotations, work)
	regressor := table(o, entries(w.Landmarks.Vertices, w.Landmarks.Weights))
	d.add(compile("find_landmarks"), 0, int(skeleton.LandmarkCount), table(o, w.Landmarks.Starts), regressor, work, landmarks)
	fingers := model.FingerVertices()
	d.add(compile("bend_fingers"), 0, len(fingers), table(o, fingers), table(o, w.Rig), landmarks, d.knuckles, work)
	d.add(compile("motion"), 0, groupSize, work, landmarks, d.motions)
	d.add(compile("place"), 0, skin, work, d.motions, f.positions)
	d.add(compile("insert_eyes"), skin, f.vertices, table(o, eyeVertices(model)), landmarks, d.motions, f.positions)
	faceStarts, faces := model.Topology().Fans().Quads()
	d.add(compile("vertex_normals"), 0, f.vertices, table(o, faceStarts), table(o, faces), f.positions, f.normals)

	return d, cmp.Or(o.err, deviceError("preparing the GPU decoder"), d.checkBlocks())
}

func (d *gpuDecoder) add(s shader, first, end int, buffers ...buffer) {
	d.dispatches = append(d.dispatches, dispatch{s, first, end, buffers})
}

func (d *gpuDecoder) decode(avatars []latent.Avatar) {
	d.uploadAll(avatars)
	for _, step := range d.dispatches {
		step.run(len(avatars))
	}
	d.publish()
}

// publish makes the vertices visible to drawing and reading.
func (d *gpuDecoder) publish() {
	gl.MemoryBarrier(gl.VERTEX_ATTRIB_ARRAY_BARRIER_BIT | gl.BUFFER_UPDATE_BARRIER_BIT)
	unbind()
}

func (d *gpuDecoder) uploadAll(avatars []latent.Avatar) {
	if len(avatars) > d.capacity {
		d.capacity, d.details = len(avatars), nil
		for b, bytes := range d.perBody {
			b.reserve(d.capacity * bytes)
		}
	}
	for i := range avatars {
		d.upload(i, &avatars[i])
		d.uploadDetail(i, avatars[i].Detail)
	}
}

// upload runs the networks for one body of the batch (Eq. 8).
func (d *gpuDecoder) upload(body int, avatar *latent.Avatar) {
	parts, coefficients := d.networks.Networks(avatar.Code)
	for part := range weights.PartCount {
		copy(d.padded[part*len(d.padded)/weights.PartCount:], coefficients[part*d.rank:][:d.rank])
	}
	write(d.parts, body*len(parts), parts[:])
	write(d.coefficients, body*len(d.padded), d.padded)
	write(d.knuckles, body, []latent.Knuckles{d.model.Knuckles(avatar.Fingers)})
	write(d.motions, body, []motion{{rotation: avatar.Placement.Rotation.Unit(), translation: avatar.Placement.Position}})
}

// uploadDetail sends nothing while a body keeps its detail, as it does when it is posed or reshaped.
func (d *gpuDecoder) uploadDetail(body int, detail latent.Detail) {
	switch {
	case body == len(d.details):
		d.details = append(d.details, detail)
	case d.details[body] == detail:
		return
	}
	d.details[body] = detail
	detail.Offsets(d.mixed)
	write(d.offsets, body*len(d.mixed), d.mixed)
}

func (step dispatch) run(bodies int) {
	step.shader.use()
	step.shader.setInt("firstItem", step.first)
	step.shader.setInt("endItem", step.end)
	for binding, b := range step.buffers {
		gl.BindBufferBase(gl.SHADER_STORAGE_BUFFER, uint32(binding), uint32(b))
	}
	gl.DispatchCompute(uint32(bodies), uint32((step.end-step.first+groupSize-1)/groupSize), 1)
	gl.MemoryBarrier(gl.SHADER_STORAGE_BARRIER_BIT)
}

// largestBlock returns the bytes in the largest storage block of a full batch.
func (d *gpuDecoder) largestBlock() int {
	largest := 0
	for _, step := range d.dispatches {
		for _, b := range step.buffers {
			largest = max(largest, b.size(), MaxBodies*d.perBody[b])
		}
	}
	return largest
}

// checkBlocks refuses a model so much larger than the built-in one that the device cannot hold it.
func (d *gpuDecoder) checkBlocks() error {
	var limit int64
	gl.GetInteger64v(gl.MAX_SHADER_STORAGE_BLOCK_SIZE, &limit)
	if needed := int64(d.largestBlock()); needed > limit {
		return fmt.Errorf("the model needs storage blocks of %d bytes, but the device allows %d", needed, limit)
	}
	return nil
}

func shaderConstants(model *latent.Model, slots int) []string {
	define := func(name string, value int) string { return fmt.Sprint(name, " ", value) }
	return []string{
		define("GROUP_SIZE", groupSize),
		define("SKIN_VERTICES", model.SkinVertices()),
		define("VERTICES", len(model.Topology().Positions)),
		define("PARTS", weights.PartCount),
		define("SLOTS", slots),
		define("OCTETS", octets(model.Weights())),
		define("LANDMARKS", int(skeleton.LandmarkCount)),
		define("JOINTS", int(skeleton.JointCount)),
		define("HIPS", int(skeleton.Hips)),
		define("LEFT_HAND", int(skeleton.LeftHand)),
		define("RIGHT_HAND", int(skeleton.RightHand)),
	}
}
