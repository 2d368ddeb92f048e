package fit

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"maquette/internal/depth"
	"maquette/internal/meshfile"
	"maquette/internal/textfile"
)

// ErrNoIntrinsics is wrapped by the error for depth images whose camera is unknown.
var ErrNoIntrinsics = depth.ErrNoCamera

// ReadIntrinsics understands the four numbers fx fy cx cy, or the path of a file that holds a depth camera's intrinsics.
func ReadIntrinsics(text string) (DepthCamera, error) {
	if strings.Trim(text, "0123456789.,;+-eE \t") == "" {
		return depth.ParseCamera(text)
	}
	return depth.ReadCamera(text)
}

// IsRecording reports whether a path is a folder or a depth image.
func IsRecording(path string) bool { return isFolder(path) || depth.Recognise(path) }

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// OpenRecording opens one folder of frames, or some depth images, and puts them
// in the natural order of their names: 2 comes before 10. If the camera has no
// focal length, it is read from a file beside the images; a Scale overrules that file's.
func OpenRecording(paths []string, camera DepthCamera) (r *Recording, err error) {
	files := slices.Clone(paths)
	if len(paths) == 1 && isFolder(paths[0]) {
		if files, err = listFrames(paths[0]); err != nil {
			return nil, err
		}
	} else if i := slices.IndexFunc(paths, func(path string) bool { return !depth.Recognise(path) }); i >= 0 {
		return nil, fmt.Errorf("%s is not a depth image: give one folder, or only 16-bit PNG files", paths[i])
	}
	if err := checkFrameCount(len(files)); err != nil {
		return nil, err
	}
	sortNaturally(files)
	if depth.Recognise(files[0]) {
		if camera.Fx == 0 {
			found, err := depth.FindCamera(files[0])
			if err != nil {
				return nil, fmt.Errorf("%s: %w", files[0], err)
			}
			found.Scale = cmp.Or(camera.Scale, found.Scale)
			camera = found
		}
		r = DepthRecording(len(files), camera, func(_ context.Context, frame int) (*image.Gray16, error) { return depth.Read(files[frame]) })
	} else {
		r = MeshRecording(len(files), func(ctx context.Context, frame int) (*Mesh, error) { return meshfile.Read(ctx, files[frame]) })
	}
	r.files = files
	return r, nil
}

func checkFrameCount(frames int) error {
	const most = 10000 // every frame's points stay in memory
	if frames < 1 || frames > most {
		return fmt.Errorf("there are %d frames, and a fit takes from 1 to %d at a time", frames, most)
	}
	return nil
}

// listFrames returns a folder's files of its commonest kind. That leaves out
// textures, colour images and notes.
func listFrames(folder string) (frames []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	const depthKind = ".png"
	byKind := map[string][]string{}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		kind := meshfile.ExtensionOf(path)
		if textfile.Extension(path) == depthKind && depth.Recognise(path) {
			kind = depthKind
		}
		byKind[kind] = append(byKind[kind], path)
	}
	// Tables may be notes on each frame, so they count only where there is nothing else.
	for _, kinds := range [][]string{append(meshfile.Extensions(), ".pts", ".asc", ".xyzn", ".xyzrgb", depthKind), {".csv", ".tsv", ".txt"}} {
		for _, kind := range kinds {
			if len(byKind[kind]) > len(frames) {
				frames = byKind[kind]
			}
		}
		if len(frames) > 0 {
			return frames, nil
		}
	}
	return nil, fmt.Errorf("%s holds no frames: expected meshes or point clouds (%s), or depth images (16-bit grey PNG)", folder, strings.Join(meshfile.Extensions(), ", "))
}

var digitRun = regexp.MustCompile(`\d+`)

// sortNaturally compares the numbers in paths by their value, and the rest without case.
func sortNaturally(paths []string) {
	keys := make(map[string]string, len(paths))
	for _, path := range paths {
		keys[path] = digitRun.ReplaceAllStringFunc(strings.ToLower(path), func(digits string) string {
			digits = strings.TrimLeft(digits, "0")
			return fmt.Sprintf("%03d%s", len(digits), digits)
		})
	}
	slices.SortFunc(paths, func(a, b string) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
}
